import { labelOf, progressOf } from "../../core/instance/instance.ts";
import { standingsOf } from "../../core/instance/standing.ts";
import { heading } from "../../core/view/format.ts";
import { type Breakdown, costByProject, linesOf, splitsOf } from "../../core/view/groups.ts";
import { capacitiesOf } from "../../core/view/periods.ts";
import type { PlanView } from "../../core/view/plan.ts";
import { startsInWords } from "../../core/view/progress.ts";
import { dearestFirst } from "../../core/view/projects.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { isSpent, projectSpendingOf } from "../../core/view/schedule.ts";
import { costOfPlan, useInWords, usesOf } from "../../core/view/totals.ts";
import { BODY, type Cell, type Chart, halves, INK, type NewSlide } from "./deck.ts";
import { inTables, MOST_LISTED } from "./projects.ts";

const MOST_BARS = 10;
const MOST_SERIES = 6;
/** More periods than this share the schedule's columns. */
const MOST_COLUMNS = 6;

export function money(_view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const [uses, cost] = [usesOf(plan), costOfPlan(plan)];
  const slide = newSlide(`Where ${labelOf(cost.resource)} goes: ${useInWords(plan, cost)}`);
  const limited = uses.filter(({ fullness }) => fullness !== undefined).slice(0, MOST_BARS);
  const fullness: Chart | undefined =
    limited.length > 1
      ? {
          kind: "bars",
          title: "How full each limit is",
          labels: limited.map(({ resource }) => labelOf(resource)),
          series: [{ name: "Used", values: limited.map((use) => use.fullness ?? 0) }],
          format: "0.0%",
        }
      : undefined;
  const [split, byProject] = [splitsOf(plan).at(0), costByProject(plan)];
  const charts = [
    split && chartOf(split, split.by),
    byPeriod(plan) ?? fullness,
    byProject.slices.length > 0 ? chartOf(byProject, "project") : undefined,
  ]
    .filter((chart) => chart !== undefined)
    .slice(0, 2);
  charts.forEach((chart, at) => slide.chart(charts.length > 1 ? halves(BODY)[at] : BODY, chart));
  slide.footnote(
    uses.length > 1 ? `${uses.map((use) => `${labelOf(use.resource)}: ${useInWords(plan, use)}`).join("; ")}.` : "",
  );
}

function chartOf(breakdown: Breakdown, by: string): Chart {
  const lines = linesOf(breakdown, MOST_BARS - 1);
  return {
    kind: "bars",
    title: `${heading(breakdown.resource)}, by ${by}`,
    labels: lines.map(({ name }) => name),
    series: [{ name: labelOf(breakdown.resource), values: lines.map(({ used }) => used) }],
  };
}

function byPeriod(plan: PlanView): Chart | undefined {
  const { periods: labels = [] } = plan.instance;
  const capacities = capacitiesOf(plan).slice(0, MOST_SERIES);
  if (capacities.length === 0) return undefined;
  const [{ name, uses }] = capacities;
  if (capacities.length === 1) {
    const series = [
      { name: "Used", values: uses.map(({ used }) => used) },
      { name: "Available", values: uses.map(({ available }) => available) },
    ];
    return { kind: "columns", title: `${name}, by period`, labels, series };
  }
  const series = capacities.map((each) => ({
    name: each.name,
    values: each.uses.map(({ used, available }) => (available > 0 ? used / available : 0)),
  }));
  return { kind: "columns", title: "How full each period is", labels, series, format: "0%" };
}

/** A table, and not a chart, so that a bar is moved by filling other cells. */
export function schedule(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const { instance } = plan;
  const { startOf, endOf } = view.decisions;
  const { periods, projects } = instance;
  const all = dearestFirst(plan, "funded").map(({ project }) => project);
  if (!periods || all.length === 0) return;
  const spanOf = (j: number): number[] => [startOf, endOf].map((times) => times[plan.decisionOf[j]]);
  const runs = (j: number): boolean => projectSpendingOf(plan, j).some(({ running }) => isSpent(running));
  const step = Math.ceil(periods.length / MOST_COLUMNS);
  const firsts = [...periods.keys()].filter((t) => t % step === 0);
  const rows = all
    .slice(0, MOST_LISTED)
    .sort((a, b) => spanOf(a)[0] - spanOf(b)[0] || spanOf(a)[1] - spanOf(b)[1])
    .map((j) => {
      const [start, end] = spanOf(j);
      const [fill, mark] = progressOf(projects[j])
        ? [INK.good, "U"]
        : standingsOf(instance)[j]?.override
          ? [INK.text, "O"]
          : [INK.accent, ""];
      const cells = firsts.map((t): Cell => {
        if (t >= end && runs(j)) return { text: "R", fill: INK.tint, colour: INK.accent };
        return t < end && t + step > start ? { text: t <= start ? mark : "", fill, colour: "FFFFFF" } : { text: "" };
      });
      return [labelOf(projects[j]), ...cells];
    });
  const slide = newSlide(startsInWords(plan));
  const columns = [
    { title: "Project", width: 3.6 },
    ...firsts.map((t) => ({ title: periods[t], width: 5 / firsts.length, align: "center" as const })),
  ];
  for (const [box, some] of inTables(rows)) slide.table(box, columns, some, 10);
  const done = projects.filter(({ status }) => status === "done").map(labelOf);
  const notes = [
    all.some((j) => progressOf(projects[j])) && "U: under way.",
    all.some((j) => standingsOf(instance)[j]?.override) && "O: set by an override.",
    all.slice(0, MOST_LISTED).some(runs) && "R: built, with running costs or savings.",
    step > 1 && `Each column is ${step} periods.`,
    all.length > MOST_LISTED && `These are the largest ${MOST_LISTED} of ${all.length}.`,
    done.length > 0 && `Done: ${done.join("; ")}.`,
  ];
  slide.footnote(notes.filter(Boolean).join(" "));
}
