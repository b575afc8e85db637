import type { Resource } from "../../core/instance/instance.ts";
import { inFull } from "../../core/instance/message.ts";
import { heading } from "../../core/view/format.ts";
import { runningTableOf, waitingTableOf } from "../../core/view/money.ts";
import type { PlanView } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { spendingOf } from "../../core/view/schedule.ts";
import { moneySummaryOf } from "../../core/view/summary.ts";
import { BODY, type Chart, halves, INK, type NewSlide } from "./deck.ts";

/** In inches. */
const PARAGRAPH = 0.55;

/** Building against running in each period, under what the plan costs to run in the end and what waiting adds. */
export function runningAndWaiting(_view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const { money, alerts: warnings } = moneySummaryOf(plan);
  const [first, ...others] = money;
  if (!first) return;
  const slide = newSlide(first.label);
  const paragraphs = [
    { text: first.text },
    ...warnings.slice(0, 2).map(({ label, text }) => ({ label: `${label}.`, text, colour: INK.bad })),
    ...others.map(({ label, text }) => ({ label: `${label}.`, text })),
  ];
  const height = PARAGRAPH * paragraphs.length;
  slide.text({ ...BODY, h: height }, paragraphs, 14);
  const costs = [...runningTableOf(plan).totals, ...waitingTableOf(plan).totals];
  const resources = [...new Set(costs.map(({ resource }) => resource))].slice(0, 2);
  const below = { ...BODY, y: BODY.y + height, h: BODY.h - height };
  resources.forEach((resource, at) =>
    slide.chart(resources.length > 1 ? halves(below)[at] : below, byPurpose(plan, resource)),
  );
  slide.notes([first, ...warnings, ...others].map(inFull));
}

function byPurpose(plan: PlanView, resource: Resource): Chart {
  const { periods: labels = [] } = plan.instance;
  const { building, running } = spendingOf(plan, resource);
  const series = [
    { name: "Building", values: building.byPeriod },
    { name: "Running", values: running.byPeriod },
  ];
  return { kind: "columns", title: `${heading(resource)}, by period`, labels, series };
}
