import { formatExact } from "../instance/amounts.ts";
import { idleUncertainty } from "./check-uncertainty.ts";
import { amountOf, groupsOf, labelOf, overAllPeriods, own } from "../instance/instance.ts";
import { type Finding, listOf, plural, quote } from "../instance/message.ts";
import { idleOverrides } from "../instance/overrides.ts";
import { idleUnderRule } from "./choice-rule.ts";
import { overLimitAlone } from "./over-limit.ts";
import { idleTiming } from "./periods.ts";
import { thresholdsOutOfOrder } from "./ranges.ts";
import { availableOf } from "../model/limits.ts";
import { reachesOf } from "../model/reach.ts";
import type { InstanceInput } from "../instance/schema.ts";

type ProjectInput = InstanceInput["projects"][number];

/** Things that are allowed but are more often a slip than a wish. */
export function* likelyMistakes(input: InstanceInput): Generator<Finding> {
  const { projects, objectives, resources, shares = [], interactions = [] } = input;

  function* about(
    test: (project: ProjectInput) => boolean,
    place: string[],
    say: (names: string) => string,
  ): Generator<Finding> {
    const found = projects.filter(test);
    if (found.length === 0) return;
    const names = listOf(found.map(labelOf).map(quote), 3);
    const message = say(found.length === 1 ? names : `${plural(found.length, "project")} (${names})`);
    yield { path: ["projects", projects.indexOf(found[0]), ...place], message };
  }

  for (const [field, columns] of [
    ["values", objectives],
    ["costs", resources],
  ] as const) {
    for (const { id } of columns.filter((column) => field === "values" || !needsNoCosts(input, column))) {
      const lacks = (item: Pick<ProjectInput, typeof field | "recurring">): boolean =>
        own(item[field], id) === undefined && (field === "values" || own(item.recurring, id) === undefined);
      yield* about(
        (project) => project.status !== "done" && lacks(project) && (project.options?.every(lacks) ?? true),
        [field, id],
        (names) => `No ${quote(id)} is given for ${names}, so it counts as 0. Enter 0 to confirm that.`,
      );
    }
  }
  const valued = [...projects, ...projects.flatMap(({ options = [] }) => options), ...interactions];
  for (const [k, objective] of objectives.entries()) {
    for (const { key, fault } of thresholdsOutOfOrder(objective, () => reachesOf(input)(objective.id))) {
      const message = `${fault} The percentage gives way to the number. Write both as numbers to settle it.`;
      yield { path: ["objectives", k, key], message };
    }
    if (valued.every(({ values }) => amountOf(values, objective.id) === 0)) {
      const message = `Objective ${quote(objective.id)} is 0 for every project, so it tells no portfolios apart. Fill it in or remove it.`;
      yield { path: ["objectives", k], message };
    }
    if (
      input.preferences?.model === "fernandez" &&
      (objective.preference ?? objective.indifference) !== objective.indifference
    ) {
      const message =
        'The fernandez model has no preference threshold, so this one is ignored. Use "electre3" to apply it.';
      yield { path: ["objectives", k, "preference"], message };
    }
  }
  for (const resource of resources) {
    const { id, max, unit, carryOver } = resource;
    if (max === undefined) continue;
    const left = availableOf(input, resource) ?? 0;
    const tooCostly = about(overLimitAlone(input, resource), ["costs", id], (names) =>
      Array.isArray(max)
        ? `No start keeps the cost of ${names} within the limits of ${quote(id)} for each period. Check the units.`
        : left === max
          ? `The whole limit of ${quote(id)}, ${formatExact(max, unit)}, is less than the cost of ${names}. Check the units.`
          : `What is left of ${quote(id)}, ${formatExact(left, unit)}, is less than the cost of ${names}.`,
    );
    const remedy = Array.isArray(max) &&
      !carryOver && { code: "overEachPeriod", advice: 'Or spread the cost, or set "carryOver".' };
    for (const finding of tooCostly) yield { ...finding, ...remedy };
  }
  yield* idleTiming(input);
  yield* idleOverrides(input);
  yield* idleUncertainty(input);
  yield* idleUnderRule(input);
  for (const [i, { weights }] of (input.stakeholders ?? []).entries()) {
    const missing = objectives.filter(({ id }) => own(weights, id) === undefined).map(({ id }) => quote(id));
    if (missing.length === 0) continue;
    const message = `This stakeholder gives no weight to ${listOf(missing)}, so it counts as 0. Enter 0 to confirm that.`;
    yield { path: ["stakeholders", i, "weights"], message };
  }
  for (const by of new Set(shares.map((share) => share.by))) {
    const lettersOf = (group = ""): string => group.toLowerCase().replace(/[\s.,;:'-]/g, "");
    const spellings = new Map(
      groupsOf(projects, by)
        .toReversed()
        .map((group) => [lettersOf(group), group]),
    );
    yield* about(
      ({ groups }) => (spellings.get(lettersOf(own(groups, by))) ?? own(groups, by)) !== own(groups, by),
      ["groups", by],
      (names) => `The ${by} of ${names} is spelt almost like another, but counts as a group of its own. Check it.`,
    );
    yield* about(
      (project) => project.status !== "done" && !own(project.groups, by),
      ["groups", by],
      (names) => `No ${quote(by)} is given for ${names}, so no share by ${by} counts that spending.`,
    );
  }
  for (const [i, { resource, min, max }] of shares.entries()) {
    const whole = overAllPeriods(resources.find(({ id }) => id === resource)?.max);
    const fraction = [min, max].filter((bound) => typeof bound === "number").find((bound) => bound > 0 && bound < 1);
    if (fraction === undefined || whole < 100) continue;
    const message = `${fraction} is read as an amount. For a part of the limit, write a percentage such as "20%".`;
    yield { path: ["shares", i], message };
  }
}

/** Whether a resource is only for running costs, which most projects have none of, or only limits another's total. */
function needsNoCosts({ projects }: InstanceInput, { id, totalOf }: { id: string; totalOf?: string }): boolean {
  const parts = projects.flatMap((project) => [project, ...(project.options ?? [])]);
  const isIn = (field: "costs" | "recurring"): boolean => parts.some((part) => own(part[field], id) !== undefined);
  return totalOf !== undefined || (isIn("recurring") && !isIn("costs"));
}
