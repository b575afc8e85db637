import type { Comparison } from "../analysis/types.ts";
import { capitalised, listOf } from "../instance/message.ts";
import { changeOf } from "./effects.ts";
import type { PackedResult } from "./packed.ts";
import type { Totals } from "./plan.ts";

/** A plan made another way, against which the recommendation is measured. */
export interface Yardstick extends Comparison {
  name: string;
  /** Its name within a sentence. */
  phrase: string;
  /** How it is made, where its name does not say. */
  method?: string;
}

/**
 * Today's plan if the file marks one, the list's own order if it has one, and ranking by value for money. A plan that came down
 * a ranked list does not aim at totals, so it has only the first. The price of its rule is told apart.
 */
export function yardsticksOf({ analysis: { baseline, valueForMoney }, ownOrder, merit }: PackedResult): Yardstick[] {
  return [
    baseline && { ...baseline, name: "Today's plan", phrase: "today's plan" },
    ownOrder && {
      ...ownOrder.plan,
      name: "Down the list",
      phrase: "funding down the list",
      method: `Funding down the list takes the projects in order of ${ownOrder.by}, passing over what does not fit.`,
    },
    !merit &&
      valueForMoney && {
        ...valueForMoney,
        name: "By value for money",
        phrase: "ranking by value for money",
        method: "Ranking by value for money takes first what brings most for its cost.",
      },
  ].filter((yardstick) => !!yardstick);
}

export function isSame(a: Totals, b: Totals): boolean {
  return Object.keys(a).every((id) => changeOf(a[id], b[id]) === 0);
}

/** Those against which there is a difference to show. */
export function rivalsOf(data: PackedResult, values: Totals): Yardstick[] {
  return yardsticksOf(data).filter((yardstick) => !isSame(yardstick.values, values));
}

/** The projects at the top of the list's own order that a plan leaves out. */
export function passedOver({ ownOrder }: PackedResult, funded: Uint8Array): { project: number; place: number }[] {
  return ownOrder?.top.filter(({ project }) => !funded[project]) ?? [];
}

export function passedOverInWords({ ownOrder }: PackedResult, count: number): string {
  return `${count} of the top ${ownOrder?.top.length} by ${ownOrder?.by} ${count === 1 ? "is" : "are"} left out`;
}

export function equalsInWords(equals: Yardstick[]): string {
  const phrases = capitalised(listOf(equals.map(({ phrase }) => phrase)));
  return phrases && `${phrases} ${equals.length > 1 ? "give" : "gives"} the same totals.`;
}
