import { quote } from "../../core/instance/message.ts";
import type { Result } from "../../core/run/result.ts";
import { assuranceOf } from "../../core/run/wording.ts";
import { type PortfolioState, runOf } from "./portfolio.ts";
import { linksOf } from "./receipt.ts";

export interface News {
  subject: string;
  text: string;
}

/** SNS takes a subject of under 100 characters on one line. */
const PLAIN_KEY = /^[ -~]{1,55}$/;
const MOST_ERRORS = 5;
const LONGEST_LINE = 500;

const HEADLINES = {
  solved: "a plan is ready",
  invalid: "the file needs correcting",
  infeasible: "no plan can meet the requirements",
  noneFound: "no workable plan was found",
};

/** What people should hear of a run that has ended. Nothing of a quiet night, or of a run that a later upload has overtaken. */
export function newsOf(state: PortfolioState, id: string, result: Result, siteUrl: string): News | undefined {
  const run = runOf(state, id);
  const { report, latest } = linksOf(state, run, siteUrl);
  const isOvertaken = state.runs.slice(state.runs.indexOf(run) + 1).some(({ kind }) => kind === "upload");
  const isQuiet = run.kind === "nightly" && (result.status !== "solved" || run.reason === "unchanged");
  if (!report || isOvertaken || isQuiet) return undefined;
  const headline = run.kind === "nightly" ? "the night found a better plan" : HEADLINES[result.status];
  return {
    subject: `Outrank: ${headline}${PLAIN_KEY.test(state.key) ? ` (${state.key})` : ""}`,
    text: [
      `${quote(state.key)}: ${headline}.`,
      ...detailsOf(result).map((line) => line.slice(0, LONGEST_LINE)),
      `The report: ${report}\nAlways the latest, with the history: ${latest}`,
      "Anyone who has these links can read the whole file.",
    ].join("\n\n"),
  };
}

function detailsOf({ instance, front, checks, analysis: { changes }, errors, run }: Result): string[] {
  const [plan] = front;
  if (!instance || !plan) {
    const lines = errors.slice(0, MOST_ERRORS).map(({ where, message }) => (where ? `${where}: ${message}` : message));
    return errors.length > MOST_ERRORS ? [...lines, "The report lists more."] : lines;
  }
  return [
    `Fund ${plan.projects.length} of ${instance.projects.length} projects. ${assuranceOf(instance, checks, plan.values).detail}`,
    ...(changes ? [`Since the last run: ${changes.add.length} in, ${changes.drop.length} out.`] : []),
    ...(run.missingShards.length > 0 ? ["Some searches failed, so the result is partial."] : []),
  ];
}
