import { sumOf } from "../../instance/amounts.ts";
import { labelOf, type Option, type Project } from "../../instance/instance.ts";
import { quote } from "../../instance/message.ts";
import { allows, standingsOf } from "../../instance/standing.ts";
import { choiceOf, decisionsOfProject, decisionTaken } from "../../model/decisions.ts";
import { amountUnder } from "../../model/ledger.ts";
import { availableOf } from "../../model/limits.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Study } from "../study.ts";
import { Trials } from "./trials.ts";
import type { ProjectAnalysis } from "../types.ts";

type Why = Pick<ProjectAnalysis, "whyNotSooner" | "whyNotLarger">;

/** Says why a funded project gets no earlier start and no larger option, by trying each with the rest of the leader unchanged. */
export function choiceReasonsFor(study: Study, leader: Portfolio, isKept: boolean): (project: number) => Why {
  const { instance, decisions } = study.problem;
  if (!decisions.hasChoices) return () => ({});
  const { periods = [], resources } = instance;
  const { optionOf, startOf } = decisions;
  const trying = new Trials(study, leader);
  const limits = resources.map((resource) => Math.abs(availableOf(instance, resource) ?? 0) || 1);
  /** An option's size is the part that it takes of each limit, added up. */
  const sizeOf = (project: Project, option: Option): number =>
    sumOf(resources.map(({ id }, r) => amountUnder(project, option, "costs", id) / limits[r]));

  const explain = (taken: number, others: number[], any: string, one: (decision: number) => string): string => {
    const trials = others.map((other) => trying.reversing(taken, other));
    const preferred = trials.findIndex(({ isPreferred }) => isPreferred);
    if (preferred >= 0 && isKept)
      return `There would be a gain from ${one(others[preferred])}, but the plan was kept steady.`;
    if (preferred >= 0)
      return `Not determined: compared directly, the plan with ${one(others[preferred])} is preferred to this one.`;
    const fitting = trials.findIndex(({ broken }) => broken.length === 0);
    if (fitting >= 0)
      return `There is room for ${one(others[fitting])}, but it does not make the plan better by your preferences.`;
    const { lacksRoom, because } = trying.obstacles(trials);
    const fault = lacksRoom
      ? `The rest of the plan leaves no room for ${any}`
      : `With the rest of the plan as it is, ${any} would break this`;
    return `${fault}: ${because.join("; ")}.`;
  };

  return (j) => {
    const taken = decisionTaken(decisions, leader.bits, j);
    if (taken < 0) return {};
    const project = instance.projects[j];
    const standing = standingsOf(instance)[j];
    const all = decisionsOfProject(decisions, j).filter((other) =>
      allows(standing, choiceOf(instance, decisions, other)),
    );
    const why: Why = {};
    const sooner = all.filter((other) => optionOf[other] === optionOf[taken] && other < taken).reverse();
    if (sooner.length > 0)
      why.whyNotSooner = explain(taken, sooner, "an earlier start", (other) => `a start in ${periods[startOf[other]]}`);
    else if (startOf[taken] > 0 && standing?.start !== undefined) why.whyNotSooner = "An override sets its start.";
    else if (startOf[taken] > 0) why.whyNotSooner = `Its earliest start is ${project.earliest}.`;

    const { options = [] } = project;
    const sizes = options.map((option) => sizeOf(project, option));
    const larger = all.filter((other) => sizes[optionOf[other]] > sizes[optionOf[taken]]);
    const nameOf = (other: number): string =>
      quote(labelOf(options[optionOf[other]])) + (periods.length > 0 ? ` from ${periods[startOf[other]]}` : "");
    if (larger.length > 0) why.whyNotLarger = explain(taken, larger, "a larger option", nameOf);
    else if (standing?.option !== undefined && sizes[optionOf[taken]] < Math.max(...sizes))
      why.whyNotLarger = "An override sets its option.";
    return why;
  };
}
