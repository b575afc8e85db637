import type { JSX } from "preact";
import { own } from "../../../core/instance/instance.ts";
import { usePage } from "../../report/context.ts";
import { useSession } from "../context.ts";
import { Adder } from "../controls/Choice.tsx";
import type { Step } from "../state.ts";

/** Reverses the recommendation's decision on one project, or moves its start. */
export function ProjectActions({ id, step }: { id: string; step: Step }): JSX.Element {
  const session = useSession();
  const { outlineAt, indexOf, nameOf } = usePage();
  const { funded, choices } = outlineAt(0);
  const [kind, label] = funded[indexOf(id)] ? (["exclude", "Leave out"] as const) : (["fund", "Fund"] as const);
  const starts = (step.instance.periods ?? []).filter((period) => period !== own(choices, id)?.start);
  return (
    <span class="project-actions screen">
      <button aria-label={`${label} ${nameOf(id)}`} onClick={() => session.plans.tryChanges({ kind, id })}>
        {label}
      </button>
      <Adder
        label={`Start ${nameOf(id)} in`}
        invitation="Start in…"
        choices={starts.map((period) => [period, period] as const)}
        onPick={(start) => session.plans.tryChanges({ kind: "fund", id, start })}
      />
    </span>
  );
}
