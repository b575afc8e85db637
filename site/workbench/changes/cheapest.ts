import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { amountOf, type Interaction, own } from "../../../core/instance/instance.ts";
import type { Fields } from "../../../core/setup/apply/draft.ts";
import { tidied } from "../../../core/setup/setup.ts";
import { budgetsOf } from "./budgets.ts";
import { type Action, type Framing, inTurn } from "./framing.ts";
import { aboutBudget, withLimits } from "./limiting.ts";
import { aiming, aimsOf, weighing } from "./objectives.ts";
import { withFields } from "./parts.ts";

/** The column whose total the cheapest plan keeps low: that of the first budget, or else of what is minimised. */
export function costColumnOf(framing: Framing): PreviewColumn | undefined {
  const budget = budgetsOf(framing).find(({ resource }) => resource !== undefined);
  const minimised = aimsOf(framing).find(({ goal }) => goal === "minimize");
  return budget
    ? framing.columns.find(({ resource, series }) => resource === budget.resource && !series)
    : minimised?.column;
}

/**
 * Asks for the cheapest plan that meets the targets. The cost is minimised, and any saving on it counts. The other objectives
 * stay for the sake of their targets, with neither a weight nor a veto, and a budget that is only a guess goes.
 */
export const askingForCheapest: Action = (framing) => {
  const cost = costColumnOf(framing);
  if (!cost) return framing.setup;
  const others = aimsOf(framing).filter(({ id }) => id !== cost.id);
  const withKeys =
    (id: string, fields: Fields): Action =>
    ({ setup }) =>
      withFields(setup, "objectives", id, fields);
  return inTurn(
    aiming(cost.name, "minimize"),
    weighing(cost.id, 1),
    withKeys(cost.id, { indifference: 0, preference: 0 }),
    ...others.flatMap(({ id }) => [weighing(id, 0), withKeys(id, { preVeto: null, veto: null })]),
    ({ setup }) => tidied({ ...setup, interactions: setup.interactions?.map((each) => withCostAsValue(each, cost)) }),
    aboutBudget(cost.resource, (budget, { setup }) => (budget.guessed ? withLimits(setup, budget, []) : setup)),
  )(framing);
};

/** A saving between projects makes a plan cheaper too. */
function withCostAsValue(interaction: Fields, { id, resource }: PreviewColumn): Fields {
  const { costs, values } = interaction as Partial<Interaction>;
  return own(costs, resource) === undefined
    ? interaction
    : { ...interaction, values: { ...values, [id]: amountOf(costs, resource) } };
}
