import type { JSX } from "preact";
import { formatAmount, formatPart } from "../../../core/instance/amounts.ts";
import { labelOf, type Objective, overAllPeriods } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { assuranceOf } from "../../../core/run/wording.ts";
import { usePage } from "../context.ts";
import { planName, relativeChange, signed } from "../format.ts";
import { Messages } from "../parts/Messages.tsx";
import { usePrinting } from "../printing.ts";

export function Summary(): JSX.Element {
  const { data, plan } = usePage();
  const { instance, checks, plans, warnings, run, analysis } = data;
  const isPrinting = usePrinting(warnings.length > 0);
  const [yardstick, against] =
    plan.index > 0
      ? [plans[0], "the recommendation"]
      : analysis.baseline
        ? [analysis.baseline, "today's plan"]
        : [analysis.valueForMoney, "ranking by value for money"];
  const gainOn = ({ id, unit }: Objective): string | undefined => {
    const from = yardstick?.values[id];
    if (from === undefined) return undefined;
    return from === plan.values[id]
      ? "No change"
      : (relativeChange(from, plan.values[id]) ?? signed(plan.values[id], unit));
  };
  const assurance = assuranceOf(instance, checks, plans[0].values);
  const spending = instance.resources.map(
    (resource) =>
      `${formatPart(plan.usage[resource.id], overAllPeriods(resource.max), resource.unit)} (${labelOf(resource)})`,
  );
  return (
    <section id="summary" class="card" aria-labelledby="summary-title">
      <p class="eyebrow">{planName(plan.index)}</p>
      <h2 id="summary-title" class="verdict">
        Fund {formatAmount(plan.projects.length)} of {plural(instance.projects.length, "project")}
      </h2>
      <p class="lead">
        This uses {listOf(spending, 3)}, and meets every limit and rule. Under each total is the change from {against}.
      </p>
      <dl class="figures">
        {instance.objectives.map((objective) => (
          <div>
            <dt>{labelOf(objective)}</dt>
            <dd>
              <strong>{formatAmount(plan.values[objective.id], objective.unit)}</strong>
              <small>
                {gainOn(objective)}
                {objective.goal === "min" && " (lower is better)"}
              </small>
            </dd>
          </div>
        ))}
      </dl>
      {plan.index === 0 && (
        <p class="assurance">
          <strong>{assurance.label}.</strong> {assurance.detail}
        </p>
      )}
      {warnings.length > 0 && (
        <details open={isPrinting || run.missingShards.length > 0 || run.hitTimeLimit}>
          <summary>{plural(warnings.length, "warning")} to read before you rely on this</summary>
          <Messages messages={warnings} kind="warning" />
        </details>
      )}
    </section>
  );
}
