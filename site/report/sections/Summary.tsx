import type { JSX } from "preact";
import { formatAmount, formatPart } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { assuranceOf } from "../../../core/run/wording.ts";
import { usePage } from "../context.ts";
import { planName, signed } from "../format.ts";
import { Messages } from "../parts/Messages.tsx";

export function Summary(): JSX.Element {
  const { data, plan } = usePage();
  const { instance, checks, front, warnings, run } = data;
  const assurance = assuranceOf(instance, checks, front[0].values);
  const spending = instance.resources.map(
    (resource) => `${formatPart(plan.usage[resource.id], resource.max, resource.unit)} (${labelOf(resource)})`,
  );
  return (
    <section id="summary" class="card" aria-labelledby="summary-title">
      <p class="eyebrow">{planName(plan.index)}</p>
      <h2 id="summary-title" class="verdict">
        Fund {formatAmount(plan.projects.length)} of {plural(instance.projects.length, "project")}
      </h2>
      <p class="lead">This uses {listOf(spending, 3)}, and meets every limit and rule.</p>
      <dl class="figures">
        {instance.objectives.map((objective) => (
          <div>
            <dt>{labelOf(objective)}</dt>
            <dd>
              <strong>{formatAmount(plan.values[objective.id], objective.unit)}</strong>
              {objective.goal === "min" && <small>Lower is better</small>}
              {plan.index > 0 && (
                <small>
                  {signed(plan.values[objective.id] - front[0].values[objective.id])} against the recommendation
                </small>
              )}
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
        <details open={run.missingShards.length > 0 || run.hitTimeLimit}>
          <summary>{plural(warnings.length, "warning")} to read before you rely on this</summary>
          <Messages messages={warnings} kind="warning" />
        </details>
      )}
    </section>
  );
}
