import type { Instance, Resource } from "../../core/instance/instance.ts";
import { inFull } from "../../core/instance/message.ts";
import { Ledger } from "../../core/model/ledger.ts";
import { outlayByPeriod, outlaysOf } from "../../core/model/outlays.ts";
import { runningCostsOf } from "../../core/model/running-costs.ts";
import { waitingCostsOf } from "../../core/model/waiting-costs.ts";
import { costlyToRunInWords } from "../../core/run/result/costly-to-run.ts";
import { heading, spoken } from "../../core/view/format.ts";
import { moneyFindings } from "../../core/view/money.ts";
import type { PlanView } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { BODY, type Chart, halves, INK, type NewSlide } from "./deck.ts";

/** In inches. */
const PARAGRAPH = 0.55;

/** Building against running in each period, under what the plan costs to run in the end and what waiting adds. */
export function runningAndWaiting(page: ResultView, newSlide: NewSlide): void {
  const { instance } = page.data;
  const plan = page.planAt(0);
  const [first, ...others] = moneyFindings(page, plan);
  if (!first) return;
  const slide = newSlide(first.label);
  const warnings = costlyToRunInWords(instance, plan, spoken);
  const paragraphs = [
    { text: first.text },
    ...warnings.slice(0, 2).map(({ label, text }) => ({ label: `${label}.`, text, colour: INK.bad })),
    ...others.map(({ label, text }) => ({ label: `${label}.`, text })),
  ];
  const height = PARAGRAPH * paragraphs.length;
  slide.text({ ...BODY, h: height }, paragraphs, 14);
  const costs = [...runningCostsOf(instance, plan), ...waitingCostsOf(instance, plan)];
  const resources = [...new Set(costs.map(({ resource }) => resource))].slice(0, 2);
  const below = { ...BODY, y: BODY.y + height, h: BODY.h - height };
  resources.forEach((resource, at) =>
    slide.chart(resources.length > 1 ? halves(below)[at] : below, byPurpose(instance, plan, resource)),
  );
  slide.notes([first, ...warnings, ...others].map(inFull));
}

function byPurpose(instance: Instance, plan: PlanView, resource: Resource): Chart {
  const { periods: labels = [] } = instance;
  const outlays = outlaysOf(instance, new Ledger(instance, resource), plan);
  const series = [
    { name: "Building", values: outlayByPeriod(instance, outlays, "building").slice(0, -1) },
    { name: "Running", values: outlayByPeriod(instance, outlays, "running").slice(0, -1) },
  ];
  return { kind: "columns", title: `${heading(resource)}, by period`, labels, series };
}
