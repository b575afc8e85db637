// Releases up to 01b5a87 stored a limit on a resource's total without `totalOf`.
import { own } from "../../../instance/instance.ts";
import { type Fields, objectsIn } from "../../../setup/apply/draft.ts";
import { totalIdOf } from "../../../setup/entries.ts";
import type { OwnSetup } from "../../../setup/own.ts";
import { spendersIn } from "../total-limits.ts";

/**
 * The id of the resource whose total this one limits. An unmarked one is known by its id and by having the same costs, so a
 * user's own resource of that name is left alone.
 */
export function totalledBy(data: object, twin: Fields): string | undefined {
  if (typeof twin.totalOf === "string") return twin.totalOf;
  const original = objectsIn((data as Fields).resources).find(({ id }) => twin.id === totalIdOf(String(id)));
  if (!original || twin.escalation !== undefined) return undefined;
  const [from, to] = [original.id, twin.id].map(String);
  const amountIn = (amounts: unknown, id: string): string =>
    JSON.stringify(own(amounts as Fields | undefined, id) ?? 0);
  const isCopy = spendersIn(data).every(
    ({ costs, recurring }) => amountIn(costs, from) === amountIn(costs, to) && amountIn(recurring, to) === "0",
  );
  return isCopy ? from : undefined;
}

/** Gives such resources the key, in place and in the file's own setup, so that a project's edits and a rise in prices reach them. */
export function markTotals(data: Fields, ownSetup: OwnSetup | undefined): void {
  for (const resource of objectsIn(data.resources)) {
    const id = totalledBy(data, resource);
    const stated = ownSetup?.resources.find((each) => each.id === resource.id);
    if (id !== undefined) resource.totalOf ??= id;
    if (id !== undefined && stated) stated.totalOf = id;
  }
}
