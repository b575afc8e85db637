import type { Instance } from "../../../core/instance/instance.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import type { Totals } from "../../../core/view/plan.ts";
import type { Weighting } from "../../../core/view/swing.ts";
import type { Action } from "./framing.ts";
import { isSameId, unusedId, withFields, withPart } from "./parts.ts";
import { weighingAll } from "./scenarios.ts";

/** A reach that moves by less than this part has only been rounded. */
const ROUNDING = 1e-5;

/**
 * Fixes the reaches, and gives the weights to the plan or to a stakeholder. A threshold that is a percentage of a reach would move
 * with it, so where that differs from the `former` one, the thresholds are fixed as they stand.
 */
export function takingSwings(
  instance: Instance,
  former: Float64Array,
  { weights, reach }: Weighting,
  stakeholder?: string,
): Action {
  return (framing) => {
    const weighed =
      stakeholder === undefined
        ? weighingAll(weights)(framing)
        : withStakeholder(framing.setup, instance, stakeholder, weights);
    return instance.objectives.reduce((setup, { id, indifference, preference, preVeto, veto }, k) => {
      const hasMoved = Math.abs(reach[id] / former[k] - 1) > ROUNDING;
      return withFields(setup, "objectives", id, {
        reach: reach[id],
        ...(hasMoved && { indifference, preference, preVeto, veto }),
      });
    }, weighed);
  };
}

/** One who answers again has their earlier weights replaced. */
function withStakeholder(setup: Setup, { stakeholders = [] }: Instance, name: string, weights: Totals): Setup {
  const id =
    stakeholders.find((each) => isSameId(each.name ?? each.id, name))?.id ??
    unusedId("stakeholder", [...stakeholders, ...(setup.stakeholders ?? [])]);
  return withPart({ ...setup, stakeholders: setup.stakeholders?.filter((each) => each.id !== id) }, "stakeholders", {
    id,
    name,
    weights,
  });
}
