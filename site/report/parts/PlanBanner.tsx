import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { planName } from "../format.ts";

/** Stays in sight while the page shows another plan, so that nobody takes that for the recommendation. */
export function PlanBanner(): JSX.Element {
  const { plan, change } = usePage();
  return (
    <div class="sticky" role="status">
      {plan.index > 0 && (
        <p class="banner">
          <span>
            You are looking at <strong>{planName(plan.index)}</strong>, not the recommendation.
          </span>
          <button onClick={() => change({ plan: "" })}>Back to the recommendation</button>
        </p>
      )}
    </div>
  );
}
