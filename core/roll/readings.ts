import { formatAmount } from "../instance/amounts.ts";
import { groupsOf, labelOf, own, type Resource } from "../instance/instance.ts";
import { type Finding, listOf, type Path, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { minus, toNumber } from "../model/decimal.ts";
import { fillDefaults } from "../model/defaults.ts";
import { grantedBy, withSavings } from "../model/limits.ts";
import { lookbackOf, periodsSince, spentBy, spentInAll } from "../model/past.ts";
import { targetLeft } from "../model/targets.ts";
import { formerShare, isStatedAnew } from "./figures.ts";
import type { Passage } from "./passage.ts";

type Holder = { past?: { since?: Record<string, string> } } | undefined;

/** A figure that has just come to be read as one for the periods that are left. */
interface Reset {
  path: Path;
  /** Such as `The limit of "Land"`. */
  what: string;
  figure: number | string;
  isEdited: boolean;
  unit?: string;
  /** What would have come off it, in all or by group. */
  used: [group: string | undefined, amount: number][];
}

const SIDES = { min: "minimum", max: "limit" } as const;

/** Warns of each figure that the past no longer comes off, and of savings that are no longer added, with the other reading. */
export function* bothReadings(passage: Passage, given: InstanceInput, rolled: InstanceInput): Generator<Finding> {
  if (!passage.isRecorded) return;
  for (const reset of [
    ...ofResources(passage, given, rolled),
    ...ofShares(passage, rolled),
    ...ofTargets(passage, rolled),
  ]) {
    const { path, what, figure, isEdited, unit } = reset;
    const used = reset.used.filter(([, amount]) => amount !== 0);
    if (used.length === 0) continue;
    const shown = (amount: number | string): string =>
      typeof amount === "string" ? amount : formatAmount(amount, unit);
    const parts = listOf(
      used.map(([group, amount]) => shown(amount) + (group === undefined ? "" : ` for ${quote(group)}`)),
    );
    const left = typeof figure === "number" && used.length === 1 ? `, which leaves ${shown(figure - used[0][1])}` : "";
    const reading = `${what}, ${shown(figure)}, is read as a figure for ${passage.periods[0]} on, since ${isEdited ? "it is new or was edited" : "the plan now ends later"}.`;
    const other = `If it is for the whole plan, take off the ${parts} of earlier periods${left}.`;
    yield { path, code: "bothReadings", message: `${reading} ${other}` };
  }
  yield* lostSavings(passage, rolled);
  yield* uncountedCorrections(passage, rolled);
}

/**
 * How many periods would count against a figure, had it stayed as it was. It is 0 unless they have just ceased to, or it
 * `isEdited` again, as when a whole plan's figure is put back.
 */
function lostLookback(passage: Passage, today: Holder, was: Holder, figure: string, isEdited: boolean): number {
  if (own(today?.past?.since, figure) === undefined || lookbackOf(passage, today ?? {}, figure) > 0) return 0;
  const since = own(was?.past?.since, figure) ?? (was ? passage.former[0] : passage.pastPeriods[0]);
  return periodsSince(passage, since) || (isEdited ? passage.pastPeriods.length : 0);
}

function* ofResources(passage: Passage, given: InstanceInput, rolled: InstanceInput): Generator<Reset> {
  const { instance: before } = passage.previous;
  const reset = (resource: Resource, periods: number): Pick<Reset, "unit" | "used"> => ({
    unit: resource.unit,
    used: [[undefined, toNumber(spentInAll(rolled, resource, periods))]],
  });
  for (const [r, resource] of rolled.resources.entries()) {
    const [name, was] = [quote(labelOf(resource)), before.resources.find(({ id }) => id === resource.id)];
    for (const side of Array.isArray(resource.max) ? [] : (["min", "max"] as const)) {
      const figure = resource[side];
      if (figure === undefined || Array.isArray(figure)) continue;
      if (side === "max" && isStatedAnew(passage, given.resources[r])) continue;
      const [path, what] = [["resources", r, side], `The ${SIDES[side]} of ${name}`];
      const isEdited = figure !== was?.[side];
      yield { path, what, figure, isEdited, ...reset(resource, lostLookback(passage, resource, was, side, isEdited)) };
    }
    for (const [i, scenario] of rolled.scenarios?.entries() ?? []) {
      const [figure, former] = [
        own(scenario.limits, resource.id),
        before.scenarios?.find(({ id }) => id === scenario.id),
      ];
      if (typeof figure !== "number") continue;
      const isEdited = figure !== own(former?.limits, resource.id);
      yield {
        path: ["scenarios", i, "limits", resource.id],
        what: `The limit of ${name} in the scenario ${quote(labelOf(scenario))}`,
        figure,
        isEdited,
        ...reset(resource, lostLookback(passage, scenario, former, resource.id, isEdited)),
      };
    }
  }
}

function* ofShares(passage: Passage, { shares = [], resources, projects }: InstanceInput): Generator<Reset> {
  for (const [i, share] of shares.entries()) {
    const resource = resources.find(({ id }) => id === share.resource);
    for (const side of ["min", "max"] as const) {
      const [figure, was] = [share[side], formerShare(passage, share, side, share[side])];
      const isEdited = figure !== was?.[side];
      const periods = lostLookback(passage, share, was, side, isEdited);
      if (!resource || figure === undefined || Array.isArray(figure) || periods === 0) continue;
      const usedBy = (group: string): number =>
        toNumber(
          spentBy(
            projects.filter(({ groups }) => own(groups, share.by) === group),
            resource,
            periods,
          ),
        );
      yield {
        path: ["shares", i, side],
        what: `The ${SIDES[side]} of ${quote(labelOf(resource))} by ${share.by}`,
        figure,
        isEdited,
        unit: resource.unit,
        used: (share.group === undefined ? groupsOf(projects, share.by) : [share.group]).map((group) => [
          group,
          usedBy(group),
        ]),
      };
    }
  }
}

function* ofTargets(passage: Passage, rolled: InstanceInput): Generator<Reset> {
  for (const [k, objective] of rolled.objectives.entries()) {
    const { id, target, unit } = objective;
    const was = passage.previous.instance.objectives.find((each) => each.id === id);
    const isEdited = target !== was?.target;
    const periods = lostLookback(passage, objective, was, "target", isEdited);
    if (target === undefined || periods === 0) continue;
    const instance = fillDefaults(rolled);
    const past = { since: { target: passage.pastPeriods[passage.pastPeriods.length - periods] } };
    const left = targetLeft(instance, { ...instance.objectives[k], past }) ?? target;
    const what = `The target of ${quote(labelOf(objective))}`;
    yield {
      path: ["objectives", k, "target"],
      what,
      figure: target,
      isEdited,
      unit,
      used: [[undefined, target - left]],
    };
  }
}

function* lostSavings(passage: Passage, rolled: InstanceInput): Generator<Finding> {
  for (const [r, resource] of rolled.resources.entries()) {
    const was = passage.previous.instance.resources.find(({ id }) => id === resource.id);
    const periods = lostLookback(passage, resource, was, "saved", !was || isFirstLimitEdited(passage, resource, was));
    if (periods === 0) continue;
    const past = { ...resource.past, since: { saved: passage.pastPeriods[passage.pastPeriods.length - periods] } };
    const { saved = 0 } = withSavings(rolled, { ...resource, past }, grantedBy(resource));
    if (saved === 0) continue;
    const [name, amount] = [quote(labelOf(resource)), formatAmount(Math.abs(saved), resource.unit)];
    const reading = `The limit of ${name} for ${passage.periods[0]} is new or was edited, so it is read as all that there is then.`;
    const other =
      saved > 0
        ? `The previous plan had saved ${amount}. If that is not in the figure, add it.`
        : `Earlier periods were overspent by ${amount}. If that is not in the figure, take it off.`;
    yield { path: ["resources", r, "max"], code: "bothReadings", message: `${reading} ${other}` };
  }
}

/** A total that was given as what is left knows nothing of the past, so a later correction of that does not reach it. */
function* uncountedCorrections(passage: Passage, rolled: InstanceInput): Generator<Finding> {
  const { previous, passed, periods, pastPeriods } = passage;
  for (const [r, resource] of passed === 0 ? rolled.resources.entries() : []) {
    const { id, max, unit } = resource;
    const was = previous.instance.resources.find((each) => each.id === id);
    if (typeof max !== "number" || max !== was?.max || lookbackOf(passage, resource, "max") > 0) continue;
    const [before, after] = [previous.instance, rolled].map((each) => spentInAll(each, resource, pastPeriods.length));
    const more = toNumber(minus(after, before));
    if (more === 0) continue;
    const change = `${formatAmount(Math.abs(more), unit)} ${more > 0 ? "more" : "less"}`;
    const message = `Earlier periods now spent ${change} of ${quote(labelOf(resource))}, but its limit, ${formatAmount(max, unit)}, is a figure for ${periods[0]} on. If that should follow, make it ${formatAmount(max - more, unit)}.`;
    yield { path: ["resources", r, "max"], code: "bothReadings", message };
  }
}

function isFirstLimitEdited({ passed }: Passage, resource: Resource, was: Resource): boolean {
  return grantedBy(resource)[0] !== grantedBy(was)[passed];
}
