import type { JSX } from "preact";
import { dateOf } from "../format.ts";

export function Masthead(props: { name?: string; description?: string; startedAt: string }): JSX.Element {
  return (
    <header>
      <p class="eyebrow">Outrank · {dateOf(props.startedAt)}</p>
      <h1>{props.name?.trim() || "Funding plan"}</h1>
      {props.description && <p class="muted">{props.description}</p>}
    </header>
  );
}
