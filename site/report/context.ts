import { type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Constraint } from "../../core/model/constraints.ts";
import type { Evaluation } from "../../core/model/evaluate.ts";
import type { Criteria, Point } from "../../core/preference/criteria.ts";
import type { ReportData } from "./data.ts";
import type { ChangeView, View } from "./view.ts";

export interface Plan extends Evaluation {
  /** Its place in `data.plans`; 0 is the recommendation. */
  index: number;
  funded: Uint8Array;
}

export interface Page {
  data: ReportData;
  constraints: Constraint[];
  criteria: Criteria;
  /** For each of `data.plans`. */
  points: Point[];
  /** The plan that the reader has picked. */
  plan: Plan;
  planAt: (index: number) => Plan;
  indexOf: (id: string) => number;
  /** A project's name, or its id if it has none or is no longer in the file. */
  nameOf: (id: string) => string;
  /** False in the HTML as written, which must read without JavaScript and so has no controls. */
  live: boolean;
  view: View;
  change: ChangeView;
}

export const PageContext: Context<Page> = createContext(undefined as unknown as Page);

export function usePage(): Page {
  return useContext(PageContext);
}
