import type { JSX } from "preact";
import { costlyToRunInWords } from "../../../core/run/result/costly-to-run.ts";
import { spoken } from "../../../core/view/format.ts";
import { usePage } from "../context.ts";

/** Warns where the picked plan, once built, costs more to run than its last period may spend. */
export function CostlyToRun(): JSX.Element {
  const { plan, instanceAt } = usePage();
  return (
    <>
      {costlyToRunInWords(instanceAt(plan.index), plan, spoken).map(({ label, text }) => (
        <p class="alert">
          <strong>{label}.</strong> {text}
        </p>
      ))}
    </>
  );
}
