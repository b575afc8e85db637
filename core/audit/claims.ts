import { type Detail, hasIds } from "../analysis/steady/details.ts";
import type { StoredResult } from "../input/stored-result.ts";
import { own } from "../instance/instance.ts";
import { textOf } from "../instance/text-of.ts";
import type { Chosen } from "../model/outlays.ts";
import type { Result } from "../run/result/result.ts";
import { isFields } from "../setup/apply/draft.ts";

/** The parts of a result that hold plans beside its front. */
const BESIDE = ["scenarios", "stakeholders", "compromise", "withoutOverrides"] as const;
/** The records whose keys are the user's ids, so that no release lacks one. */
const BY_ID = new Set(["reach", "values", "usage", "usageByPeriod", "choices", "regrets"]);

type Plans = Pick<StoredResult, (typeof BESIDE)[number]> & { front: Chosen[] };

/** How the plans and claims of a `result` compare with the `stored` one's, as far as that has them. */
export function compareClaims(stored: StoredResult, result: Result): { isSamePlans: boolean; differences: Detail[] } {
  const [was, is] = [stored, result].map(fundingsOf);
  const isSameIn = (key: keyof Plans): boolean => stored[key] === undefined || textOf(was[key]) === textOf(is[key]);
  const keys = ["status", "checks", "reach", "merit", ...BESIDE, ...(isSameIn("front") ? ["front"] : [])];
  return {
    isSamePlans: stored.status === result.status && isSameIn("front") && BESIDE.every(isSameIn),
    differences: keys.flatMap((key) =>
      key in stored ? between(Reflect.get(stored, key), Reflect.get(result, key), [key]) : [],
    ),
  };
}

function fundingsOf({
  front,
  scenarios,
  stakeholders,
  compromise,
  withoutOverrides,
}: Plans): Record<keyof Plans, unknown> {
  const fundingOf = (plan?: Chosen): Chosen | undefined => plan && { projects: plan.projects, choices: plan.choices };
  return {
    front: front.map(fundingOf),
    scenarios: scenarios?.map(({ id, recommendation }) => [id, fundingOf(recommendation)]),
    stakeholders: stakeholders?.map(({ id, best }) => [id, fundingOf(best)]),
    compromise: fundingOf(compromise),
    withoutOverrides: fundingOf(withoutOverrides),
  };
}

function between(from: unknown, to: unknown, path: string[]): Detail[] {
  const isPart = path.length === 1;
  const [was, is] = [from, to].map((each) => (isPart && Array.isArray(each) ? keyed(each) : each));
  if (!isFields(was) || !isFields(is))
    return textOf(from) === textOf(to)
      ? []
      : [{ path, ...(from !== undefined && { from }), ...(to !== undefined && { to }) }];
  const isById = Array.isArray(from) || BY_ID.has(path[path.length - 1]);
  // A scenario's errors name places in the file that was read, which is another in a repeat.
  const keys = isById ? Object.keys({ ...was, ...is }) : Object.keys(was).filter((key) => key !== "errors");
  return keys.flatMap((key) => between(own(was, key), own(is, key), [...path, key]));
}

/** By id, or by place where the entries have none. */
function keyed(list: unknown[]): object {
  return Object.fromEntries(hasIds(list) ? list.map((entry) => [entry.id, entry]) : list.entries());
}
