import type { JSX } from "preact";
import { useSession } from "../context.ts";
import type { State } from "../state.ts";
import { HOW_IT_IS_LOST } from "../storage-words.ts";
import { areEntriesTaken } from "./Entry.tsx";

const SAVING = {
  untouched: "",
  saving: "Saving…",
  saved: "✓ Saved in this browser",
  copied: "✓ Saved as a copy: another tab changed this plan",
  refused: "Not saved: this browser refuses storage",
} as const;

/** The three screens, each reachable once there is something on it, and whether the work is safe. */
export function Stages(): JSX.Element {
  const session = useSession();
  const { screen, source } = session.state;
  const { status, isPersistent } = session.keeper;
  const stages: [State["screen"], string, unknown][] = [
    ["start", "File", true],
    ["setup", "Set up", source],
    ["plan", "Plan", session.step],
  ];
  // The plan on the screen always answers the set-up as it is, so going there solves any change to that.
  const go = (id: State["screen"]): unknown =>
    id === "plan" ? areEntriesTaken() && session.plans.solve() : session.go(id);
  return (
    <>
      <ol class="stages" aria-label="Steps">
        {stages.map(([id, title, isReady]) => (
          <li>
            <button disabled={!isReady} aria-current={id === screen ? "step" : undefined} onClick={() => go(id)}>
              {title}
            </button>
          </li>
        ))}
      </ol>
      <span class={`keeping ${status}`} role={status === "refused" || status === "copied" ? "status" : undefined}>
        {SAVING[status]}
        {status === "saved" && (
          <span title={HOW_IT_IS_LOST}>{isPersistent ? ", until you clear its data" : ", which may clear it"}</span>
        )}
      </span>
    </>
  );
}
