import type { ComponentChildren, JSX } from "preact";
import { dateOf } from "../../../core/view/format.ts";

/** Stays at the top of the window. */
export function TopBar({ children, below }: { children?: ComponentChildren; below?: ComponentChildren }): JSX.Element {
  return (
    <header class="top">
      <div class="bar">
        <span class="brand">Outrank</span>
        {children}
      </div>
      {below}
    </header>
  );
}

export function Masthead(props: { name?: string; description?: string; startedAt: string }): JSX.Element {
  return (
    <div class="masthead">
      <h1>{props.name?.trim() || "Funding plan"}</h1>
      <p class="date">{dateOf(props.startedAt)}</p>
      {props.description && <p class="muted">{props.description}</p>}
    </div>
  );
}
