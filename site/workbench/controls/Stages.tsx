import type { JSX } from "preact";
import { useSession } from "../context.ts";
import type { State } from "../state.ts";

/** The three screens, each reachable once there is something on it. */
export function Stages(): JSX.Element {
  const session = useSession();
  const { screen, source } = session.state;
  const stages: [State["screen"], string, unknown][] = [
    ["start", "File", true],
    ["setup", "Set up", source],
    ["plan", "Plan", session.step],
  ];
  return (
    <ol class="stages" aria-label="Steps">
      {stages.map(([id, title, isReady]) => (
        <li>
          <button disabled={!isReady} aria-current={id === screen ? "step" : undefined} onClick={() => session.go(id)}>
            {title}
          </button>
        </li>
      ))}
    </ol>
  );
}
