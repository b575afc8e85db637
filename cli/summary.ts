// A result for the terminal.
import { formatAmount, formatLimit } from "../core/instance/amounts.ts";
import { own } from "../core/instance/instance.ts";
import { inFull, plural } from "../core/instance/message.ts";
import type { Difference } from "../core/model/difference.ts";
import type { Result } from "../core/run/result/result.ts";
import { causesOfChange, changedDecisionsOf, sinceLastRun } from "../core/view/changes.ts";
import { differenceInWords } from "../core/view/differences.ts";
import { motionOf, points } from "../core/view/motion.ts";
import { viewOf } from "../core/view/open.ts";
import type { PlanView } from "../core/view/plan.ts";
import { committedOf } from "../core/view/progress.ts";
import type { ResultView } from "../core/view/result-view.ts";
import { riskInWords, shortfallsInWords } from "../core/view/risk-words.ts";
import { riskOf, targetPricesOf } from "../core/view/risk.ts";
import { type Compared, scenariosOf, scenariosWithoutPlan, type ScenarioView } from "../core/view/scenarios.ts";
import { summaryOf } from "../core/view/summary.ts";
import { figuresOf } from "../core/view/totals.ts";
import { columns } from "./terminal.ts";
import { summariseDoubts, summariseOtherTotal } from "./understanding.ts";

const MOST_LISTED = 12;

export function summariseResult(result: Result, view: ResultView | undefined = viewOf(result)): string[] {
  if (view) return summarisePlan(view, view.planAt(0));
  const { instance, nearest } = result;
  return [
    ...(instance && nearest
      ? [
          `The plan that comes nearest to the targets funds ${plural(nearest.projects.length, "project")}.`,
          ...shortfallsInWords(instance, nearest),
        ]
      : []),
    ...scenarioLines(scenariosWithoutPlan(result)),
  ];
}

export function summarisePlan(view: ResultView, plan: PlanView): string[] {
  const { frontCount, reading } = view.data;
  const { verdict, rule, assurance, progress, caveats, money, choice } = summaryOf(view, plan, formatAmount);
  const risk = riskOf(view, plan);
  return [
    ...summariseOtherTotal(reading),
    `${verdict}.`,
    ...figureLines(plan),
    ...money.map(inFull),
    ...(rule ? [rule] : []),
    ...(assurance ? [assurance.detail] : []),
    ...summariseDoubts(reading, "This plan, and any proof of it, holds"),
    ...choice.map(inFull),
    ...(frontCount > 1 ? [`The report also shows ${plural(frontCount - 1, "alternative")}.`] : []),
    ...(risk ? riskInWords(plan.instance, plan, risk) : []),
    ...targetPricesOf(view).map(({ finding }) => `${finding}.`),
    ...(progress ? [progress] : []),
    ...caveats.map(inFull),
    ...steadinessLines(view),
    ...scenarioLines(scenariosOf(view)),
    ...stakeholderLines(view),
  ];
}

function figureLines(plan: PlanView): string[] {
  const details = plan.instance.resources.map((resource) => {
    const [byPeriod, committed] = [own(plan.usageByPeriod, resource.id), committedOf(plan, resource)];
    return [
      ...(byPeriod ? [`by period ${formatLimit(byPeriod, resource.unit)}`] : []),
      ...(committed > 0 ? [`${formatAmount(committed, resource.unit)} committed`] : []),
    ];
  });
  return columns(
    figuresOf(plan, formatAmount).map(([name, figure], at) => [name, [figure, ...(details.at(at) ?? [])].join("; ")]),
  );
}

function steadinessLines(view: ResultView): string[] {
  if (!view.data.steady) return [];
  const changes = changedDecisionsOf(view);
  const rows = changes
    .slice(0, MOST_LISTED)
    .map(({ label, what, because }): [string, string] => [label, `${what}. ${because}`]);
  const more = changes.length - rows.length;
  return [
    sinceLastRun(view.data) ?? "",
    ...causesOfChange(view.data).map((cause) => `${cause}.`),
    ...(rows.length > 0 ? columns(rows) : []),
    ...(more > 0 ? [`  and ${more} more.`] : []),
  ];
}

function scenarioLines(scenarios: ScenarioView[]): string[] {
  const rows = scenarios.map(({ name, plan, difference, errors }): [string, string] => [
    name,
    plan ? fundingInWords(plan, difference) : errors[0].message,
  ]);
  return rows.length > 0 ? ["Scenarios", ...columns(rows)] : [];
}

function stakeholderLines({ data, outlineAt, differenceAt, leader }: ResultView): string[] {
  const motion = motionOf(data);
  if (!motion || !data.compromise) return [];
  const { plan } = data.compromise;
  const rows = motion.stakes.map(({ name, recommended, compromise }): [string, string] => [
    name,
    `${points(recommended)} with ${leader}, ${points(compromise)} with the compromise`,
  ]);
  return [
    "What each stakeholder gives up, against their own best plan. 100 points is about the most they could get",
    ...columns(rows),
    `The compromise ${fundingInWords(outlineAt(plan), differenceAt(plan))}.`,
  ];
}

function fundingInWords({ projects }: Compared, difference?: Difference): string {
  return `funds ${plural(projects.length, "project")}${difference ? `: ${differenceInWords(difference)}` : ""}`;
}
