// A link picks a plan by its number, and a portfolio's page gives that number to another plan after the next run. So the
// link also carries a print of the portfolio, and one of the plan.
import type { ResultView } from "../../core/view/result-view.ts";
import { indexIn, type View } from "./view.ts";

export interface Picked {
  index: number;
  /** What has become of the plan since the link was made, if anything. */
  notice?: string;
}

export interface Picker {
  /** The change that makes the whole report show one plan. */
  showPlan: (index: number) => View;
  pickedBy: (view: View) => Picked;
}

export function pickerOf({ data, outlineAt, planName, leader }: ResultView): Picker {
  const { name: _name, description: _description, search: _search, ...question } = data.instance;
  let known: string | undefined;
  const portfolioPrint = (): string => (known ??= printOf(question));
  const prints: string[] = [];
  const planPrint = (index: number): string => {
    const { name, projects, choices } = outlineAt(index);
    return (prints[index] ??= printOf([index < data.rankedCount || name, projects, choices]));
  };
  const pickedBy = ({ plan, of }: View): Picked => {
    const index = indexIn(plan, data.plans.length);
    if (!plan) return { index };
    if (!of) {
      const mayBeOld = index > 0 && (data.history ?? []).filter(({ status }) => status === "solved").length > 1;
      const notice = "This link does not say which run it was made for, so it may have meant another plan.";
      return mayBeOld ? { index, notice } : { index };
    }
    const [portfolio, print] = of.split(".");
    const found = [index, ...data.plans.keys()].find((each) => planPrint(each) === print);
    const isSame = portfolio === portfolioPrint();
    if (isSame && found === Number(plan) - 1) return { index };
    const cause = `The portfolio has ${isSame ? "been searched again" : "changed"} since this link was made.`;
    if (found === undefined)
      return { index: 0, notice: `${cause} Its plan is no longer among those found, so this is ${leader}.` };
    const figures = isSame ? "" : ", with today's figures";
    return { index: found, notice: `${cause} Its plan is now ${found === 0 ? leader : planName(found)}${figures}.` };
  };
  return {
    showPlan: (index) =>
      index > 0 ? { plan: String(index + 1), of: `${portfolioPrint()}.${planPrint(index)}` } : { plan: "", of: "" },
    pickedBy,
  };
}

/** FNV-1a. It tells things apart, and keeps no secret. */
function printOf(value: unknown): string {
  const text = JSON.stringify(value);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
