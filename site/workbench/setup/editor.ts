import type { Instance } from "../../../core/instance/instance.ts";
import type { Action, Framing } from "../changes/framing.ts";
import { useSession } from "../context.ts";

/** What each part of the set-up screen works on. */
export interface Editor extends Framing {
  act: (action: Action) => void;
  /** The last that the file gave. It may be behind the setup, so it is only for the projects, for units and for hints. */
  instance?: Instance;
}

export function useEditor(): Editor {
  const session = useSession();
  return { ...session.framing, instance: session.state.understood, act: (action) => session.files.act(action) };
}
