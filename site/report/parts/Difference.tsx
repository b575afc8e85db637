import type { JSX } from "preact";
import { type Difference as Changes, movedIn } from "../../../core/model/difference.ts";
import { effectsOf } from "../../../core/view/effects.ts";
import type { Totals } from "../../../core/view/plan.ts";
import { usePage } from "../context.ts";
import { ProjectLinks } from "./Link.tsx";

interface Props extends Changes {
  /** Without it, only the projects are told. */
  from: Totals | undefined;
  to: Totals;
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
      {from &&
        (["better", "worse"] as const).map((kind) => (
          <>
            <dt>{kind === "better" ? "Better on" : "Worse on"}</dt>
            <dd>{effectsOf(objectives, from, to, kind).join("; ") || "Nothing"}</dd>
          </>
        ))}
    </dl>
  );
}
