import { formatAmount } from "../../core/instance/amounts.ts";
import { inFull, quote } from "../../core/instance/message.ts";
import type { Result } from "../../core/run/result/result.ts";
import { changesInCounts, isSamePlan } from "../../core/view/changes.ts";
import { viewOf } from "../../core/view/open.ts";
import type { PlanView } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { summaryOf } from "../../core/view/summary.ts";
import { figuresOf } from "../../core/view/totals.ts";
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
export function newsOf(
  state: PortfolioState,
  id: string,
  result: Result,
  siteUrl: string,
  view: ResultView | undefined = viewOf(result),
): News | undefined {
  const run = runOf(state, id);
  const { report, latest } = linksOf(state, run, siteUrl);
  const isOvertaken = state.runs.slice(state.runs.indexOf(run) + 1).some(({ kind }) => kind === "upload");
  const { status, analysis } = result;
  const isQuiet = status === "noneFound" || (analysis.changes && isSamePlan(analysis.changes));
  if (!report || isOvertaken || (run.kind === "nightly" && isQuiet)) return undefined;
  const headline = run.kind === "nightly" && status === "solved" ? "the night changed the plan" : HEADLINES[status];
  const named = `Outrank: ${headline} (${state.key})`;
  return {
    subject: SUBJECT.test(named) ? named : `Outrank: ${headline}`,
    text: [
      ...[`${quote(state.key)}: ${headline}.`, ...(view ? planNewsOf(view, view.planAt(0)) : errorNewsOf(result))].map(
        shortened,
      ),
      `The report: ${report}\nAlways the latest, with the history: ${latest}`,
      "Whoever can open these links can read the whole file.",
    ].join("\n\n"),
  };
}

function errorNewsOf({ errors }: Result): string[] {
  const lines = errors.slice(0, MOST_ERRORS).map(({ where, message }) => (where ? `${where}: ${message}` : message));
  return errors.length > MOST_ERRORS ? [...lines, "The report lists more."] : lines;
}

/** The paragraphs of a message about a plan. */
export function planNewsOf(view: ResultView, plan: PlanView): string[] {
  const { analysis, run } = view.data;
  const { verdict, rule, assurance, doubts, alerts, caveats, risk } = summaryOf(view, plan, formatAmount);
  return [
    [`${verdict}.`, rule, assurance?.detail].filter(Boolean).join(" "),
    ...figuresOf(plan, formatAmount).map(([name, figure]) => `${name}: ${figure}.`),
    ...doubts.slice(0, MOST_ERRORS).map(({ question }) => `An open question about the file: ${question}`),
    ...[...alerts, ...caveats, ...(risk ? [risk] : [])].map(inFull),
    ...(analysis.changes ? [`Since the last run: ${changesInCounts(analysis.changes)}.`] : []),
    ...(run.missingShards.length > 0 ? ["Some searches failed, so the result is partial."] : []),
  ];
}

/** Cutting may split a character in two, which SNS refuses. Encoding it puts a stand-in there. */
function shortened(line: string): string {
  return Buffer.from(line.slice(0, LONGEST_LINE)).toString();
}
