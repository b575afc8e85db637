import { amountOf, type Instance, own } from "../instance/instance.ts";
import { heading, tidied } from "../view/format.ts";

/** The results' columns for the resources and then the objectives. */
export function measureTitles({ resources, objectives }: Instance): string[] {
  return [...resources, ...objectives].map(heading);
}

/** A limit on another resource's total has that one's amounts. */
export function measureCells(
  { resources, objectives }: Instance,
  costs: Record<string, number | number[]> | undefined,
  values: Record<string, number> | undefined,
): number[] {
  return [
    ...resources
      .map(({ id, totalOf = id }) => totalOf)
      .map((id) => (Array.isArray(own(costs, id)) ? tidied(amountOf(costs, id)) : amountOf(costs, id))),
    ...objectives.map(({ id }) => amountOf(values, id)),
  ];
}
