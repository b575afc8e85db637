import { own } from "../../instance/instance.ts";
import { type Fields, isFields, objectsIn } from "../../setup/apply/draft.ts";
import type { Measure } from "./measures.ts";

/** All that may have costs: the projects, their options and the interactions. */
export function spendersIn(data: object): Fields[] {
  const { projects, interactions } = data as Fields;
  return [...objectsIn(projects), ...objectsIn(interactions)].flatMap((part) => [part, ...objectsIn(part.options)]);
}

/**
 * A resource has either a limit for each period or one for the total, so to have both it gets a twin. This gives the twin
 * the same costs and ranges, in place. It comes last, so that it also finds what a setup has added or changed. The ledger
 * needs no copies, so a file whose twin has none is left so.
 */
export function copyToTotals(data: Fields, measures: Measure[]): void {
  const resources = objectsIn(data.resources);
  for (const twin of resources) {
    const original = resources.find((each) => each !== twin && twin.totalOf !== undefined && each.id === twin.totalOf);
    if (!original) continue;
    const [from, to] = [original.id, twin.id].map(String);
    const spenders = spendersIn(data);
    const isAdded = measures.some(({ totalOf, fields }) => totalOf && fields.id === to);
    if (!isAdded && !spenders.some(({ costs }) => isFields(costs) && own(costs, to) !== undefined)) continue;
    for (const amounts of objectsIn(spenders.flatMap(({ costs, costRanges }) => [costs, costRanges]))) {
      if (own(amounts, from) !== undefined) amounts[to] = amounts[from];
    }
    for (const key of isAdded && twin.max !== undefined ? ["range", "correlation", "confidence"] : []) {
      if (original[key] !== undefined) twin[key] ??= original[key];
    }
  }
}
