import { own } from "../../instance/instance.ts";
import { type Fields, objectsIn } from "../../setup/apply/draft.ts";
import type { Measure } from "./measures.ts";

/**
 * A resource has either a limit for each period or one for the total, so to have both it gets a twin. This gives the twin
 * the same costs and ranges, in place. It comes last, so that it also finds what a setup has added or changed.
 */
export function copyToTotals(data: unknown, resources: Measure[]): void {
  for (const { totalOf, fields } of resources) {
    if (!totalOf) continue;
    const { projects, interactions, resources: listed } = data as Fields;
    const [from, to] = [totalOf.fields.id, fields.id].map(String);
    const parts = [...objectsIn(projects), ...objectsIn(interactions)].flatMap((part) => [
      part,
      ...objectsIn(part.options),
    ]);
    for (const amounts of objectsIn(parts.flatMap(({ costs, costRanges }) => [costs, costRanges]))) {
      if (own(amounts, from) !== undefined) amounts[to] = amounts[from];
    }
    const [original, twin] = [from, to].map((id) => objectsIn(listed).find((each) => each.id === id));
    for (const key of twin?.max === undefined ? [] : ["range", "correlation", "confidence"]) {
      if (twin && original?.[key] !== undefined) twin[key] ??= original[key];
    }
  }
}
