import type { Comparison } from "../../core/analysis/types.ts";
import type { ReportData } from "./data.ts";

/** A plan made another way, against which the recommendation is measured. */
export interface Yardstick extends Comparison {
  name: string;
  /** Its name within a sentence. */
  phrase: string;
}

/** Today's plan, if the file marks one, and the plan from ranking by value for money. */
export function yardsticksOf({ analysis: { baseline, valueForMoney } }: ReportData): Yardstick[] {
  return [
    baseline && { ...baseline, name: "Today's plan", phrase: "today's plan" },
    valueForMoney && { ...valueForMoney, name: "Usual ranking", phrase: "the usual ranking" },
  ].filter((yardstick) => !!yardstick);
}
