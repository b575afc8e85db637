import { formatAmount } from "../../instance/amounts.ts";
import { hasChoices, labelOf } from "../../instance/instance.ts";
import { inFull } from "../../instance/message.ts";
import { movesInWords } from "../../view/differences.ts";
import { roundedPart } from "../../view/format.ts";
import type { PlanView } from "../../view/plan.ts";
import type { ResultView } from "../../view/result-view.ts";
import { outcomeInWords, scenariosOf } from "../../view/scenarios.ts";
import { remarksIn, summaryOf } from "../../view/summary.ts";
import { figuresOf, measuredAmounts, measureTitles } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";
import { logGrids } from "../log-grid.ts";
import { scenarioGrids, stakeholderGrids } from "./comparison-grids.ts";
import { decisionGrid } from "./decision-grid.ts";
import { overrideGrids } from "./override-grid.ts";
import { rankingGrids } from "./ranking-grid.ts";
import { riskGrids } from "./risk-grids.ts";
import { runningGrids } from "./running-grid.ts";
import { scheduleGrid } from "./schedule-grid.ts";

/** Any plan of a result as sheets, the decisions first. */
export function planGrids(view: ResultView, plan: PlanView): Grid[] {
  const { instance, log } = view.data;
  const first = view.outlineAt(0);
  return [
    decisionGrid(view, plan),
    ...rankingGrids(view, plan),
    ...overrideGrids(view),
    ...(instance.periods ? [scheduleGrid(plan)] : []),
    ...runningGrids(plan),
    frontGrid(view),
    resourceGrid(plan),
    interactionGrid(view, plan),
    ...riskGrids(view, plan),
    ...scenarioGrids(
      instance,
      { outcome: outcomeInWords(instance, view.data, first), errors: [], plan: first },
      scenariosOf(view),
    ),
    ...stakeholderGrids(view),
    ...logGrids(log),
    summaryGrid(view, plan),
  ];
}

function frontGrid(view: ResultView): Grid {
  const { instance, plans, frontCount } = view.data;
  const canMove = hasChoices(instance);
  const rows = plans.slice(0, frontCount).map(({ size, usage, values }, at): Value[] => {
    const { add, drop } = view.differenceAt(at);
    return [
      at + 1,
      size,
      ...measuredAmounts(instance, usage, values),
      add.join(", "),
      drop.join(", "),
      ...(canMove ? [movesInWords(view, at).join("; ")] : []),
    ];
  });
  const header = [
    "plan",
    "projects",
    ...measureTitles(instance),
    "added to plan 1",
    "dropped from plan 1",
    ...(canMove ? ["changed from plan 1"] : []),
  ];
  return { name: "Front", rows: [header, ...rows] };
}

function resourceGrid({ instance, limits }: PlanView): Grid {
  const timed = (cell: Value): Value[] => (instance.periods ? [cell] : []);
  const rows = limits.map(({ resource, by, group, period, cumulative, used, min, max }) => [
    labelOf(resource),
    ...timed(cumulative ? `up to ${period}` : period),
    by,
    group,
    used,
    min,
    max,
    resource.unit,
  ]);
  return {
    name: "Resources",
    rows: [["resource", ...timed("period"), "by", "group", "used", "min", "max", "unit"], ...rows],
  };
}

function interactionGrid({ data: { frequency } }: ResultView, { instance, interactions }: PlanView): Grid {
  const active = new Set(interactions);
  const rows = instance.interactions.map(({ id, name, projects, costs, values }, i): Value[] => [
    id,
    name,
    projects.join(", "),
    active.has(id) ? "yes" : "no",
    roundedPart(frequency[i]),
    ...measuredAmounts(instance, costs, values),
  ]);
  const header = [
    "id",
    "name",
    "projects",
    "active",
    "part of the best plans in which it is active",
    ...measureTitles(instance),
  ];
  return { name: "Interactions", rows: [header, ...rows] };
}

/** Which plan the sheets are of, and all that qualifies it. */
function summaryGrid(view: ResultView, plan: PlanView): Grid {
  const summary = summaryOf(view, plan, formatAmount);
  const { verdict, rule, assurance, doubts, progress, since } = summary;
  const sentences = [
    ...figuresOf(plan, formatAmount).map(([name, figure]) => `${name}: ${figure}.`),
    rule,
    assurance && `${assurance.label}. ${assurance.detail}`,
    ...doubts.map(({ question }) => `An open question about the list: ${question} The plan takes no account of it.`),
    progress,
    ...remarksIn(summary).map(inFull),
    since && `Since the last run: ${since}`,
  ];
  const rows = [`${plan.name}: ${verdict}`, ...sentences.filter(Boolean)].map((sentence) => [sentence]);
  return { name: "Summary", isProse: true, rows };
}
