import { type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Session } from "./session.ts";

/** The session is wrapped anew at each change, so that everything which uses it is drawn again. */
export const SessionContext: Context<{ session: Session }> = createContext(
  undefined as unknown as { session: Session },
);

export function useSession(): Session {
  return useContext(SessionContext).session;
}
