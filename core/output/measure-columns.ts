import { amountOf, type Instance, labelOf, own } from "../instance/instance.ts";

export function titleOf(measure: { id: string; name?: string; unit?: string }): string {
  return measure.unit ? `${labelOf(measure)} (${measure.unit})` : labelOf(measure);
}

/** The results' columns for the resources and then the objectives. */
export function measureTitles({ resources, objectives }: Instance): string[] {
  return [...resources, ...objectives].map(titleOf);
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

/** A spreadsheet shows 15 digits, and a sum's noise lies beyond them. */
export function tidied(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(15));
}
