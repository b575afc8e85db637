import type { JSX } from "preact";
import { labelOf, type Objective, own } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { spoken } from "../format.ts";
import { movedIn, type Step, type Totals } from "../plan.ts";
import { isGain } from "./Change.tsx";
import { ProjectLinks } from "./Link.tsx";

interface Props extends Step {
  from: Totals;
  to: Totals;
}

/** The objectives that get better, or worse, each with its amount. */
export function effectsOf(objectives: Objective[], from: Totals, to: Totals, kind: "better" | "worse"): string[] {
  return objectives.flatMap((objective) => {
    const change = to[objective.id] - (own(from, objective.id) ?? NaN);
    const isWanted = change && isGain(objective, change) === (kind === "better");
    return isWanted
      ? `${labelOf(objective)} ${change > 0 ? "up" : "down"} ${spoken(Math.abs(change), objective.unit)}`
      : [];
  });
}

/** What comes in, what goes out, and what each objective gains or loses. */
export function Difference({ from, to, ...step }: Props): JSX.Element {
  const { objectives } = usePage().data.instance;
  const moved = movedIn(step);
  return (
    <dl class="pairs">
      <dt>Comes in</dt>
      <dd>
        <ProjectLinks ids={step.add} choices={step.choices} />
      </dd>
      <dt>Goes out</dt>
      <dd>
        <ProjectLinks ids={step.drop} />
      </dd>
      {moved.length > 0 && (
        <>
          <dt>Changed to</dt>
          <dd>
            <ProjectLinks ids={moved} choices={step.choices} />
          </dd>
        </>
      )}
      {(["better", "worse"] as const).map((kind) => (
        <>
          <dt>{kind === "better" ? "Better on" : "Worse on"}</dt>
          <dd>{effectsOf(objectives, from, to, kind).join("; ") || "Nothing"}</dd>
        </>
      ))}
    </dl>
  );
}
