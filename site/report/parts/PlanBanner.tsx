import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { showPlan } from "../view.ts";

/** Stays in sight while the page shows another plan, so that nobody takes that for the recommendation. */
export function PlanBanner(): JSX.Element {
  const { plan, change } = usePage();
  return (
    <div role="status">
      {plan.index > 0 && (
        <p class="banner">
          <span>
            You are looking at <strong>{plan.name}</strong>, not the recommendation.
          </span>
          <button onClick={() => change(showPlan(0))}>Back to the recommendation</button>
        </p>
      )}
    </div>
  );
}
