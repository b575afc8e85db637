// A total, a floor, a share or a target is for the whole plan while it stays as it was, so the past comes off it. One that was
// edited, or whose plan now ends later, is for the periods that are left. Each remembers the period from which it counts.
import { resolveAmount } from "../instance/amounts.ts";
import {
  type ObjectiveInput,
  own,
  type Project,
  type Resource,
  type Scenario,
  type Share,
} from "../instance/instance.ts";
import { grantedBy, withSavings } from "../model/limits.ts";
import type { PastOfPlan } from "../model/past.ts";
import { reachesOf } from "../model/reach.ts";
import type { Passage } from "./passage.ts";

type Since = Record<string, string>;
type Bounded = Pick<Resource | Share, "min" | "max"> & { past?: { since?: Since } };

/** Prices stay those of the period in which they were given. */
export function withPrices({ previous, former, periods }: Passage, resource: Resource): Resource {
  const was = previous.instance.resources.find(({ id }) => id === resource.id);
  const pricesOf = was?.pricesOf ?? former[0];
  const isCarried =
    resource.pricesOf === undefined && resource.escalation !== undefined && was?.escalation !== undefined;
  return isCarried && pricesOf !== periods[0] ? { ...resource, pricesOf } : resource;
}

/**
 * Savings join the first limit if that is as it was, or the file still has the limits of the past. Otherwise the user may have
 * added them already.
 */
export function rolledResource(passage: Passage, history: PastOfPlan, given: Resource): Resource {
  const { previous, passed, periods, former, isRecorded } = passage;
  const { past: stated, saved: _saved, ...resource } = withCurrentLists(passage, given);
  const was = previous.instance.resources.find(({ id }) => id === given.id);
  const isCut = resource.max !== given.max;
  const since = { ...sinceOf(passage, resource, was), ...(isStatedAnew(passage, given) && { max: periods[0] }) };
  if (!Array.isArray(resource.max)) return isRecorded ? { ...resource, past: { since } } : resource;

  const limits = isCut ? resource.max : grantedBy(given);
  const wasListed = was && Array.isArray(was.max) ? was : undefined;
  const isCarried = wasListed && (isCut || stated?.max !== undefined || limits[0] === grantedBy(wasListed)[passed]);
  if (!isRecorded) return withSavings(history, { ...resource, saved: isCarried ? was?.saved : 0 }, limits);

  // Savings from before the record began count as a part of its first limit.
  const granted = wasListed && (wasListed.past ? grantedBy(wasListed) : [wasListed.max ?? []].flat());
  const recorded = granted
    ? [...(was?.past?.max ?? []), ...Array.from({ length: passed }, (_, t) => granted[t] ?? 0)]
    : [];
  const listed = [...(stated?.max ?? []), ...grantedBy(given).slice(0, -limits.length)];
  const max = corrected(passage, recorded, listed);
  const saved = isCarried ? (was?.past?.since?.saved ?? former[0]) : periods[0];
  return withSavings(history, { ...resource, past: { since: { ...since, saved }, max } }, limits);
}

/** The limits on record, as a file that still lists them has them. A record that began late has savings in its first. */
function corrected({ pastPeriods }: Passage, recorded: number[], listed: number[]): number[] {
  const isLate = recorded.length < pastPeriods.length;
  return recorded.map((limit, t) => (isLate && t === 0 ? undefined : listed.at(t - recorded.length)) ?? limit);
}

/** The workbench asks for a total as what is left, and says so, since that may happen to be the figure that it was. */
export function isStatedAnew({ periods }: Passage, { past }: Resource): boolean {
  return past?.since?.max === periods[0];
}

export function rolledShare(passage: Passage, given: Share): Share {
  const { past: _past, ...share } = withCurrentLists(passage, given);
  if (!passage.isRecorded) return share;
  // One group's floor and its cap may be two entries, or become one.
  const since = (["min", "max"] as const).flatMap((side) => {
    const was = formerShare(passage, share, side, share[side]);
    return Object.entries(sinceOf(passage, { [side]: share[side] }, was));
  });
  return { ...share, past: { since: Object.fromEntries(since) } };
}

/** The previous plan's share with a bound on this side of the same groups: the one with this `figure`, if there is one. */
export function formerShare(
  { previous }: Passage,
  share: Share,
  side: "min" | "max",
  figure: Share["min"],
): Share | undefined {
  const alike = previous.instance.shares.filter(
    (was) =>
      was.resource === share.resource && was.by === share.by && was.group === share.group && was[side] !== undefined,
  );
  return alike.find((was) => was[side] === figure) ?? alike.at(0);
}

/**
 * While only time passes, the thresholds keep their size, so that a plan which was unbeaten stays so. They grow as the values do,
 * which are discounted from a later period.
 */
export function rolledObjective(
  passage: Passage,
  { past: _past, ...objective }: ObjectiveInput,
  matches: Map<Project, Project>,
): ObjectiveInput {
  const { previous, passed, endsLater, isRecorded } = passage;
  const { id, target, discount = 0 } = objective;
  if (!isRecorded) return objective;
  const was = previous.instance.objectives.find((each) => each.id === id);
  const valuesOf = (project: Project): string =>
    String([project, ...(project.options ?? [])].map(({ values }) => own(values, id)));
  const isSame = was && !endsLater && [...matches].every(([before, is]) => valuesOf(before) === valuesOf(is));
  const former = isSame ? (was.past?.reach ?? (passed > 0 ? reachesOf(previous.instance)(id) : undefined)) : undefined;
  const past = {
    ...(target !== undefined && { since: { target: countedFrom(passage, was, "target", target === was?.target) } }),
    ...(former !== undefined && { reach: former * (1 + resolveAmount(discount, 1)) ** passed }),
  };
  return { ...objective, past };
}

/** `resources` have been rolled. A scenario's total that is the plan's own counts as that does, unless it says otherwise. */
export function rolledScenario(
  passage: Passage,
  { past: stated, ...scenario }: Scenario,
  resources: Resource[],
): Scenario {
  const { limits: given } = scenario;
  if (!given) return scenario;
  const limits = withCurrentLists(passage, given);
  if (!passage.isRecorded) return { ...scenario, limits };
  const was = passage.previous.instance.scenarios?.find(({ id }) => id === scenario.id);
  const [since, max]: [Since, Record<string, number[]>] = [{}, {}];
  for (const { id, max: planned } of resources) {
    const [limit, former] = [own(limits, id), own(was?.limits, id)];
    const isItsOwn = limit !== planned || own(stated?.since, id) !== undefined;
    if (typeof limit === "number" && isItsOwn) since[id] = countedFrom(passage, was, id, limit === former);
    if (!Array.isArray(limit)) continue;
    const whole = [...(own(stated?.max, id) ?? []), ...[own(given, id) ?? []].flat()] as number[];
    const listed = whole.slice(0, -limit.length);
    const recorded = Array.isArray(former)
      ? [...(own(was?.past?.max, id) ?? []), ...former.slice(0, passage.passed)]
      : [];
    const isWhole = passage.passed <= (Array.isArray(former) ? former.length : 0);
    max[id] = [...(isWhole ? recorded.slice(0, Math.max(0, recorded.length - listed.length)) : []), ...listed];
  }
  return { ...scenario, limits, past: { since, max } };
}

/** A list by period may still begin with periods that have passed, where it is clear which those are. */
function withCurrentLists<Holder extends object>(
  { periods, pastPeriods, passed, endsLater }: Passage,
  holder: Holder,
): Holder {
  const entries = Object.entries(holder).map(([key, value]: [string, unknown]) => {
    const surplus = Array.isArray(value) && key !== "range" ? value.length - periods.length : 0;
    const isClear =
      surplus === pastPeriods.length || surplus === passed || (surplus < pastPeriods.length && !endsLater);
    return [key, surplus > 0 && isClear ? (value as unknown[]).slice(surplus) : value];
  });
  return Object.fromEntries(entries) as Holder;
}

function sinceOf(passage: Passage, today: Bounded, was: Bounded | undefined): Since {
  const sides = (["min", "max"] as const).filter((side) => today[side] !== undefined);
  const isSame = (side: "min" | "max"): boolean =>
    Array.isArray(today[side]) ? Array.isArray(was?.[side]) : today[side] === was?.[side];
  return Object.fromEntries(sides.map((side) => [side, countedFrom(passage, was, side, isSame(side))]));
}

function countedFrom(
  { periods, former, endsLater }: Passage,
  was: Pick<Bounded, "past"> | undefined,
  figure: string,
  isSame: boolean,
): string {
  return isSame && !endsLater ? (own(was?.past?.since, figure) ?? former[0]) : periods[0];
}
