import type { Changes } from "../../core/analysis/steady/changes.ts";
import { quote } from "../../core/instance/message.ts";
import type { Result } from "../../core/run/result/result.ts";
import { assuranceOf } from "../../core/view/assurance.ts";
import { type PortfolioState, runOf } from "./portfolio.ts";
import { linksOf } from "./receipt.ts";

export interface News {
  subject: string;
  text: string;
}

/** SNS takes a subject of under 100 characters on one line. */
const SUBJECT = /^[ -~]{1,99}$/;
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
  const { status, analysis } = result;
  const isSamePlan = status === "noneFound" || (analysis.changes && countsOf(analysis.changes).length === 0);
  if (!report || isOvertaken || (run.kind === "nightly" && isSamePlan)) return undefined;
  const headline = run.kind === "nightly" && status === "solved" ? "the night changed the plan" : HEADLINES[status];
  const named = `Outrank: ${headline} (${state.key})`;
  return {
    subject: SUBJECT.test(named) ? named : `Outrank: ${headline}`,
    text: [
      ...[`${quote(state.key)}: ${headline}.`, ...detailsOf(result)].map(shortened),
      `The report: ${report}\nAlways the latest, with the history: ${latest}`,
      "Whoever can open these links can read the whole file.",
    ].join("\n\n"),
  };
}

function detailsOf({ instance, front, checks, analysis: { changes }, errors, reading, run }: Result): string[] {
  const [plan] = front;
  if (!instance || !plan) {
    const lines = errors.slice(0, MOST_ERRORS).map(({ where, message }) => (where ? `${where}: ${message}` : message));
    return errors.length > MOST_ERRORS ? [...lines, "The report lists more."] : lines;
  }
  return [
    `Fund ${plan.projects.length} of ${instance.projects.length} projects. ${assuranceOf(instance, checks, plan.values).detail}`,
    ...(reading?.doubts ?? [])
      .slice(0, MOST_ERRORS)
      .map(({ question }) => `An open question about the file: ${question}`),
    ...(changes ? [`Since the last run: ${countsOf(changes).join(", ") || "the same plan"}.`] : []),
    ...(run.missingShards.length > 0 ? ["Some searches failed, so the result is partial."] : []),
  ];
}

function countsOf({ add, drop, moved = [] }: Changes): string[] {
  const kinds = Object.entries({ in: add, out: drop, "with another start or option": moved });
  return kinds.flatMap(([words, { length }]) => (length > 0 ? `${length} ${words}` : []));
}

/** Cutting may split a character in two, which SNS refuses. Encoding it puts a stand-in there. */
function shortened(line: string): string {
  return Buffer.from(line.slice(0, LONGEST_LINE)).toString();
}
