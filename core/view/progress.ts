// What a plan has begun, and so what is still to decide.
import { type Format, formatAmount } from "../instance/amounts.ts";
import { labelOf, own, progressOf, type Resource } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import { commitmentsOf } from "../model/outlays.ts";
import { spoken } from "./format.ts";
import { changesInWords } from "./money-words.ts";
import type { PlanView } from "./plan.ts";
import { costResourceOf } from "./totals.ts";

export interface Progress {
  /** How many of the funded projects are under way, and how many others are done. */
  begun: number;
  done: number;
}

function progressOfPlan({ instance: { projects }, funded }: PlanView): Progress {
  return {
    begun: projects.filter((project, j) => funded[j] && progressOf(project)).length,
    done: projects.filter(({ status }) => status === "done").length,
  };
}

/** What the work under way has still to spend of a resource. A limit on another's total has none of its own. */
export function committedOf(plan: PlanView, resource: Resource): number {
  return resource.totalOf === undefined ? commitmentsOf(plan.instance, plan, resource).underway : 0;
}

/** Tells what is already committed from what is still to decide. Empty if nothing has begun. */
export function progressInWords(plan: PlanView, format: Format = spoken): string {
  const { begun, done } = progressOfPlan(plan);
  const resource = costResourceOf(plan.instance);
  const { underway, upkeep, open } = commitmentsOf(plan.instance, plan, resource);
  const [firm, rest] = [underway, open].map((amount) => format(amount, resource.unit));
  const running = changesInWords([{ resource, amount: upkeep }], "takes", format);
  return [
    begun > 0 &&
      `${labelOf(resource)}: ${firm} is already committed to ${plural(begun, "project")} under way, and ${rest} is still to decide, for ${plural(plan.projects.length - begun, "new one")}.`,
    done > 0 && `${plural(done, "other project is", "other projects are")} done.`,
    upkeep !== 0 && `Running what is done ${running} over the plan.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Such as "3 projects are under way, and 5 of the 9 new projects start in 2028". */
export function startsInWords(plan: PlanView): string {
  const { periods = [] } = plan.instance;
  const { begun } = progressOfPlan(plan);
  const first = plan.projects.filter((id) => own(plan.choices, id)?.start === periods[0]).length - begun;
  const all = plural(plan.projects.length - begun, begun > 0 ? "new project" : "funded project");
  const starts = `${formatAmount(first)} of the ${all} ${first === 1 ? "starts" : "start"} in ${periods[0]}`;
  return begun > 0 ? `${plural(begun, "project is", "projects are")} under way, and ${starts}` : starts;
}
