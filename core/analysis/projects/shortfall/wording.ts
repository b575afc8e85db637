import type { Instance } from "../../../instance/instance.ts";
import { capitalised, listOf, plural } from "../../../instance/message.ts";
import { decisionsOfProject } from "../../../model/decisions.ts";
import type { Problem } from "../../../model/problem.ts";
import { gapsInWords, namesOf } from "./gap-words.ts";
import { missInWords } from "./miss-words.ts";
import type { Shortfall } from "./shortfall.ts";
import type { Delay } from "./waits.ts";

/** One or two sentences on why no plan funds a project. The shortfall is its own, or that of one that it requires. */
export function shortfallInWords(problem: Problem, project: number, shortfall: Shortfall): string | undefined {
  const it = shortfall.project === project ? "it" : namesOf(problem.instance, [shortfall.project]);
  const words = causeInWords(problem, shortfall, it);
  return words && (shortfall.project === project ? capitalised(words) : `It requires ${it}, and ${words}`);
}

function causeInWords(problem: Problem, { project, delay, gaps, miss }: Shortfall, it: string): string | undefined {
  const { instance } = problem;
  const { periods = [] } = instance;
  const figures = gaps ? gapsInWords(instance, gaps, it) : miss && missInWords(instance, project, miss, it);
  if (!delay) return figures;
  const waits = `${it} comes after ${lineOf(instance, delay)}, so ${it} cannot start`;
  if (delay.soonest >= periods.length) return `${waits} by ${periods.at(-1)}, when the plan ends.`;
  const late = `${waits} before ${periods[delay.soonest]}`;
  return gaps || miss ? figures && `${late}; and then ${figures}` : `${late}. ${deadlineOf(problem, project, it)}`;
}

/** Such as `"Survey" and then "Depot", which take at least 3 periods from 2027`. */
function lineOf(instance: Instance, { before, further, head, from, work, gaps, overlaps }: Delay): string {
  const [first, last] = [head, before].map((project) => namesOf(instance, [project]));
  if (work === 0) return `${last}, which is done, with ${plural(gaps, "period")} of the gap still to run`;
  const between = further > 1 ? `, then ${plural(further - 1, "other project")}` : "";
  const line = further > 0 ? `${first}${between} and then ${last}, which take` : `${last}, which takes`;
  const lags = [
    ...(gaps > 0 ? [`${plural(gaps, "period")} of waiting`] : []),
    ...(overlaps > 0 ? [`${plural(overlaps, "period")} of overlap`] : []),
  ];
  const when = `from ${instance.periods?.[from]}${from > 0 ? " at the soonest" : ""}`;
  return `${line} at least ${plural(work, "period")} ${when}${lags.length > 0 ? `, with ${listOf(lags)}` : ""}`;
}

function deadlineOf({ instance, decisions }: Problem, project: number, it: string): string {
  const { latest } = instance.projects[project];
  if (latest !== undefined) return `${it === "it" ? "Its latest start" : `The latest start of ${it}`} is ${latest}.`;
  const durations = decisionsOfProject(decisions, project).map((way) => decisions.endOf[way] - decisions.startOf[way]);
  const shortest = Math.min(...durations);
  const takes = `${Math.max(...durations) > shortest ? "at least " : ""}${plural(shortest, "period")}`;
  return `${capitalised(it)} takes ${takes}, and must end by ${instance.periods?.at(-1)}, when the plan does.`;
}
