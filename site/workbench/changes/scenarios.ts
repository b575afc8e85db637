import type { Instance, Scenario } from "../../../core/instance/instance.ts";
import { overridesInForce } from "../../../core/instance/standing.ts";
import { underScenario } from "../../../core/model/scenario.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { inFlag } from "../controls/typed-amount.ts";
import type { Reading } from "../setup/editor.ts";
import { declares, entriesOf, replaced } from "../setup/flags.ts";
import { unusedId, withFields } from "../setup/parts.ts";
import { GOAL_FLAGS } from "../setup/roles.ts";
import { budgetsOf } from "./limits.ts";
import { stampOf } from "./log.ts";
import { withOverride } from "./overrides.ts";

/** Each weight goes where the set-up screen shows it: in its objective's flag, if it has one. */
export function withWeights({ options, columns }: Reading, weights: Record<string, number>): ReadOptions {
  return Object.entries(weights).reduce((all, [id, weight]) => {
    const entry = entriesOf(all, columns, ...GOAL_FLAGS).find((each) => declares(each, id));
    if (!entry) return withFields(all, "objectives", id, { weight });
    const flagged = replaced(all, entry, `${entry.name}=${inFlag(weight)}`);
    return all.objectives?.some((each) => each.id === id)
      ? withFields(flagged, "objectives", id, { weight: undefined })
      : flagged;
  }, options);
}

/** The limits, weights and overrides in which `tried` differs from `base`. */
export function scenarioBetween(base: Instance, tried: Instance, name: string): Scenario {
  const isNew = <Item>(item: Item, former: Item[], essence: (item: Item) => unknown): boolean =>
    !former.some((each) => JSON.stringify(essence(each)) === JSON.stringify(essence(item)));
  const limits = tried.resources.filter((each) => isNew(each, base.resources, ({ id, max }) => [id, max]));
  const weights = tried.objectives.filter((each) => isNew(each, base.objectives, ({ id, weight }) => [id, weight]));
  return {
    id: unusedId("scenario", base.scenarios ?? []),
    name,
    limits: Object.fromEntries(limits.flatMap(({ id, max }) => (max === undefined ? [] : [[id, max]]))),
    weights: Object.fromEntries(weights.map(({ id, weight }) => [id, weight])),
    overrides: overridesInForce(tried).filter((each) =>
      isNew(each, overridesInForce(base), ({ project, fund, start, option }) => [project, fund, start, option]),
    ),
  };
}

/** Makes a scenario's changes the plan's own. */
export function withScenarioTaken({ options, columns }: Reading, instance: Instance, scenario: Scenario): ReadOptions {
  const { resources } = underScenario(instance, scenario);
  const limited = resources.reduce(
    (all, { id, max }, r) => {
      const budget = budgetsOf({ options: all, columns }, instance).find(({ resource }) => resource === id);
      if (max === undefined || max === instance.resources[r].max) return all;
      return budget?.withMax(max) ?? withFields(all, "resources", id, { max });
    },
    withWeights({ options, columns }, scenario.weights ?? {}),
  );
  const { fund = [], exclude = [], overrides = [] } = scenario;
  const stamp = { ...stampOf(options.log), why: `Part of the scenario “${scenario.name ?? scenario.id}”.` };
  return [
    ...fund.map((project) => ({ project, fund: true })),
    ...exclude.map((project) => ({ project, fund: false })),
    ...overrides,
  ].reduce((all, override) => withOverride(all, instance, { ...stamp, ...override }), limited);
}
