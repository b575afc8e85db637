import type { Instance, Resource, Scenario } from "../../../core/instance/instance.ts";
import { overridesInForce } from "../../../core/instance/standing.ts";
import { availableOf, grantedBy } from "../../../core/model/limits.ts";
import { underScenario } from "../../../core/model/scenario.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import { budgetsOf } from "./budgets.ts";
import { type Action, type Framing, inTurn } from "./framing.ts";
import { limiting } from "./limiting.ts";
import { stampOf } from "./log.ts";
import { weighing } from "./objectives.ts";
import { withOverride } from "./overrides.ts";
import { unusedId, withFields } from "./parts.ts";

/** Weights are by objective id. */
export function weighingAll(weights: Record<string, number>): Action {
  return inTurn(...Object.entries(weights).map(([id, weight]) => weighing(id, weight)));
}

/** A limit as it must be given anew to mean the same: without the savings that join it, or less what the past has used of it. */
function statedLimitOf(instance: Instance, resource: Resource): number | number[] {
  return Array.isArray(resource.max) ? grantedBy(resource) : (availableOf(instance, resource) ?? 0);
}

/** The limits, weights and overrides in which `tried` differs from `base`. */
export function scenarioBetween(base: Instance, tried: Instance, name: string): Scenario {
  const isNew = <Item>(item: Item, former: Item[], essence: (item: Item) => unknown): boolean =>
    !former.some((each) => JSON.stringify(essence(each)) === JSON.stringify(essence(item)));
  const limits = tried.resources.filter((each) =>
    isNew(each, base.resources, ({ id, max, past }) => [id, max, past?.since?.max]),
  );
  const weights = tried.objectives.filter((each) => isNew(each, base.objectives, ({ id, weight }) => [id, weight]));
  // A total that is for the periods left may happen to be the figure that the whole plan has.
  const since = limits.flatMap(({ id, max, past }) =>
    past?.since?.max && base.resources.some((each) => each.id === id && each.max === max) ? [[id, past.since.max]] : [],
  );
  return {
    ...(since.length > 0 && { past: { since: Object.fromEntries(since) } }),
    id: unusedId("scenario", base.scenarios ?? []),
    name,
    limits: Object.fromEntries(
      limits.flatMap((each) => (each.max === undefined ? [] : [[each.id, statedLimitOf(tried, each)]])),
    ),
    weights: Object.fromEntries(weights.map(({ id, weight }) => [id, weight])),
    overrides: overridesInForce(tried).filter((each) =>
      isNew(each, overridesInForce(base), ({ project, fund, start, option }) => [project, fund, start, option]),
    ),
  };
}

/** Makes a scenario's changes the plan's own. */
export function withScenarioTaken(framing: Framing, instance: Instance, scenario: Scenario): Setup {
  const { setup } = framing;
  const limits = underScenario(instance, scenario).resources.flatMap((resource, r): Action[] => {
    if (resource.max === undefined || resource.max === instance.resources[r].max) return [];
    const [id, max] = [resource.id, statedLimitOf(instance, resource)];
    const isInGrid = budgetsOf(framing).some(({ key }) => key === id);
    return [isInGrid ? limiting(id, max) : (now) => withFields(now.setup, "resources", id, { max })];
  });
  const limited = inTurn(weighingAll(scenario.weights ?? {}), ...limits)(framing);
  const { fund = [], exclude = [], overrides = [] } = scenario;
  const stamp = { ...stampOf(setup.log), why: `Part of the scenario “${scenario.name ?? scenario.id}”.` };
  return [
    ...fund.map((project) => ({ project, fund: true })),
    ...exclude.map((project) => ({ project, fund: false })),
    ...overrides,
  ].reduce((all, override) => withOverride(all, instance, { ...stamp, ...override }), limited);
}
