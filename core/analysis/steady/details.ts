import { withoutLaterKeys } from "../../instance/compat/later-keys.ts";
import { type Instance, own } from "../../instance/instance.ts";
import { textOf } from "../../instance/text-of.ts";
import { type Fields, isFields } from "../../setup/apply/draft.ts";
import { differ } from "./figures.ts";

/** One thing that differs between two instances. What is added has no `from`, and what is removed no `to`. */
export interface Detail {
  /** The keys that lead to it, with an entry's id in the place of its position: ["projects", "tram", "costs", "capital"]. */
  path: string[];
  from?: unknown;
  to?: unknown;
}

/** The lists whose entries have ids, and those whose entries have none and may stand in any order. */
const BY_ID = new Set(["objectives", "resources", "projects", "options", "interactions", "scenarios", "stakeholders"]);
const UNORDERED = new Set(["rules", "shares"]);
/** The records in which an amount that is left out is 0. */
const AMOUNTS = new Set(["values", "costs", "recurring"]);

/**
 * Everything that differs between two instances whose projects have the same ids. It walks the data, so no key of the format
 * can be missed. The order of keys, projects, interactions, rules and shares changes no plan, and is no difference.
 */
export function detailsBetween(before: Instance, after: Instance): Detail[] {
  const [was, is] = [before, after].map(withoutLaterKeys);
  // Ties go to the plan that uses less of the first resource.
  const [from, to] = [was, is].map(({ resources }) =>
    resources.map(({ id }) => id).filter((id) => [was, is].every((each) => each.resources.some((r) => r.id === id))),
  );
  return [...among({ ...was }, { ...is }, []), ...between(from, to, ["resourceOrder"])];
}

function among(was: Fields, is: Fields, path: string[], absent?: unknown): Detail[] {
  return [...new Set([...Object.keys(is), ...Object.keys(was)])].flatMap((key) => {
    const [from = absent, to = absent] = [own(was, key), own(is, key)];
    return between(from, to, [...path, key]);
  });
}

function between(from: unknown, to: unknown, path: string[]): Detail[] {
  if (from === to) return [];
  const key = path[path.length - 1];
  if (path.length === 1 && UNORDERED.has(key)) return amongUnordered(from as object[], to as object[], path);
  if (BY_ID.has(key) && [from, to].every((list) => list === undefined || hasIds(list))) {
    const [was, is] = [from, to].map((list) => Object.fromEntries(hasIds(list) ? list.map((e) => [e.id, e]) : []));
    return among(was, is, path);
  }
  if (!differ(from, to)) return [];
  const isAmounts = AMOUNTS.has(key) && path.length % 2 === 1;
  const [was, is] = [from, to].map((each) => each ?? (isAmounts ? {} : undefined));
  if (isFields(was) && isFields(is)) return among(was, is, path, isAmounts ? 0 : undefined);
  if (textOf(from) === textOf(to)) return [];
  return [{ path, ...(from !== undefined && { from }), ...(to !== undefined && { to }) }];
}

function amongUnordered(was: object[], is: object[], path: string[]): Detail[] {
  const onlyIn = (these: object[], those: object[]): object[] => {
    const known = new Set(those.map(textOf));
    return these.filter((entry) => !known.has(textOf(entry)));
  };
  return [...onlyIn(was, is).map((from) => ({ path, from })), ...onlyIn(is, was).map((to) => ({ path, to }))];
}

export function hasIds(list: unknown): list is { id: string }[] {
  return Array.isArray(list) && list.every((entry) => isFields(entry) && typeof entry.id === "string");
}
