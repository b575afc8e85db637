import type { Instance } from "../../../core/instance/instance.ts";
import type { GroupShare } from "../../../core/setup/entries.ts";
import { entriesOf } from "../../../core/setup/setup.ts";
import { type Budget, budgetsOf } from "../changes/budgets.ts";
import { resourceIdOf } from "../changes/columns.ts";
import type { Framing } from "../changes/framing.ts";
import type { Aim } from "../changes/objectives.ts";
import { unitsOf } from "./typed-amount.ts";

/** What says the unit of a resource's amounts: the resource itself, and the titles of its columns. */
export function unitsOfResource(
  { columns, own }: Framing,
  instance: Instance | undefined,
  id: string | undefined,
): string {
  const resource = [...(instance?.resources ?? []), ...own.resources].find((each) => each.id === id);
  return unitsOf({ ...resource, id, title: columns.find((column) => column.resource === id)?.title });
}

/** A share is in the unit of the resource that it bounds, which is the first unless it names another. */
export function unitsOfShare(framing: Framing, instance: Instance | undefined, { of }: GroupShare): string {
  const first = framing.own.resources.at(0)?.id ?? budgetsOf(framing).find(({ resource }) => resource)?.resource;
  return unitsOfResource(
    framing,
    instance,
    of === undefined ? (first ?? instance?.resources[0].id) : resourceIdOf(framing.columns, of),
  );
}

export function unitsOfBudget(framing: Framing, instance: Instance | undefined, { resource, sources }: Budget): string {
  if (resource !== undefined) return unitsOfResource(framing, instance, resource);
  return unitsOfShare(framing, instance, entriesOf(framing.setup, "share")[sources[0].at]);
}

export function unitsOfAim({ own }: Framing, instance: Instance | undefined, { id, title }: Aim): string {
  return unitsOf({ ...[...(instance?.objectives ?? []), ...own.objectives].find((each) => each.id === id), title });
}
