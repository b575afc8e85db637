import type { JSX } from "preact";
import { usePage } from "../context.ts";

/** Stays in sight while the page shows another plan, so that nobody takes that for the recommendation. */
export function PlanBanner({ notice }: { notice?: string }): JSX.Element {
  const { plan, leader, showPlan, change, host, data, scenarioOf } = usePage();
  // A plan that did not come down the ranked list would break the rule. People depart from that by overrides.
  const mayAdopt = host.adopt && (!data.merit || scenarioOf(plan.index) !== undefined);
  return (
    <div role="status">
      {notice && (
        <p class="banner">
          <span>{notice}</span>
          <button onClick={() => change(showPlan(plan.index))}>Close</button>
        </p>
      )}
      {plan.index > 0 && (
        <p class="banner">
          <span>
            You are looking at <strong>{plan.name}</strong>, not {leader}.
            {mayAdopt && " Saving does not take it until you adopt it."}
          </span>
          {mayAdopt && (
            <button class="primary" onClick={() => host.adopt?.(plan.index)}>
              Adopt this plan
            </button>
          )}
          <button onClick={() => change(showPlan(0))}>Back to {leader}</button>
        </p>
      )}
    </div>
  );
}
