import { type AtLine, type ChoiceRule, isInOrder } from "../../../core/instance/choice-rule.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import { areRatings } from "../../../core/view/advice.ts";
import { type Action, type Framing, inTurn } from "./framing.ts";
import { aiming, aimsOf, multiplyingByCost } from "./objectives.ts";

/** The setup may be ahead of the last reading, which alone knows what the file says. */
export function choosingIn(setup: Setup, instance: Instance | undefined): { rule?: ChoiceRule; atLine?: AtLine } {
  return { rule: setup.rule ?? instance?.preferences.rule, atLine: setup.atLine ?? instance?.preferences.atLine };
}

/** A rating times its cost keeps cheap projects from winning a sum. In a ranked list it would put the dearest first. */
export function choosingBy(rule: ChoiceRule): Action {
  return (framing) => {
    const inOrder = isInOrder({ preferences: { rule } });
    const plain = aimsOf(framing).flatMap(({ id, name, goal, isTimesCost }) =>
      inOrder && isTimesCost && name !== undefined ? [aiming(name, goal), multiplyingByCost(id, false)] : [],
    );
    const setup = inTurn(...plain)(framing);
    return { ...setup, rule, atLine: inOrder ? setup.atLine : undefined };
  };
}

/** Whether to ask for the rule: nobody has named one, and the objectives are ratings, which many funders must fund in order of. */
export function isRuleOpen(framing: Framing, instance: Instance): boolean {
  if (choosingIn(framing.setup, instance).rule) return false;
  const aims = aimsOf(framing);
  return (
    areRatings(instance) || (aims.length > 0 && aims.every(({ isTimesCost, isScored }) => isTimesCost || isScored))
  );
}
