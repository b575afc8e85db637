import type { JSX } from "preact";
import { SIGN_OUT } from "./paths.ts";

export function SignOut(): JSX.Element {
  return <button onClick={() => location.assign(SIGN_OUT)}>Sign out</button>;
}
