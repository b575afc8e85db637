import { labelOf } from "../../core/instance/instance.ts";
import { priceInWords } from "../../core/instance/log.ts";
import { inFull, plainOf, plural } from "../../core/instance/message.ts";
import { overridesInForce } from "../../core/instance/standing.ts";
import { doubtsInWords, otherWarnings, priceOfOverrides, rulingInWords } from "../../core/view/caveats.ts";
import { tradeInWords } from "../../core/view/effects.ts";
import { dayOf, firstOf, spoken } from "../../core/view/format.ts";
import type { PlanView } from "../../core/view/plan.ts";
import { startsInWords } from "../../core/view/progress.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { summaryOf } from "../../core/view/summary.ts";
import { costOfPlan, figuresOf, totalsOf, type Use, useInWords, usesOf } from "../../core/view/totals.ts";
import { passedOver, passedOverInWords, rivalsOf } from "../../core/view/yardsticks.ts";
import { BODY, INK, type NewSlide, said } from "./deck.ts";

const MOST_FIGURES = 5;
const MOST_ROWS = 7;

export function decision(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const { instance } = plan;
  const { verdict, rule, assurance, doubts, progress, alerts, caveats, risk, choice } = summaryOf(view, plan);
  const slide = newSlide(`${instance.name?.trim() || plan.name}: ${verdict}`);
  const cost = costOfPlan(plan);
  const used = (use: Use): string[] => [`${labelOf(use.resource)} used`, spoken(use.used, use.resource.unit)];
  const later = usesOf(plan).flatMap((use) =>
    use.later === 0 ? [] : `${labelOf(use.resource)}: ${useInWords(plan, use)}.`,
  );
  const totals = [
    used(cost),
    ...totalsOf(plan).map(({ objective, amount }) => [labelOf(objective), spoken(amount, objective.unit)]),
    ...usesOf(plan)
      .filter(({ resource }) => resource !== cost.resource)
      .map(used),
  ];
  const figures = totals.slice(0, MOST_FIGURES);
  const width = (BODY.w + 0.15) / Math.max(3, figures.length);
  figures.forEach(([name, figure], at) =>
    slide.figure({ x: BODY.x + at * width, y: BODY.y, w: width - 0.15, h: 1.15 }, name, figure),
  );
  const paragraphs = [
    ...[rule ?? "", later.join(" "), progress].filter(Boolean).map((text) => ({ text })),
    ...(assurance ? [said({ label: assurance.label, text: assurance.brief })] : []),
    ...(doubts.length > 0 ? [{ label: `${doubtsInWords(doubts)}.`, text: doubts[0].question, colour: INK.bad }] : []),
    ...alerts.map((alert) => ({ ...said(alert), colour: INK.bad })),
    ...[...caveats, ...(risk ? [risk] : [])].map(said),
  ];
  const [rival] = rivalsOf(view.data, plan.values);
  const top = passedOver(view.data, plan.funded).map(({ project }) => labelOf(instance.projects[project]));
  // These have slides of their own, so they give way to what qualifies the decision.
  const findings = [
    rival && { label: `Against ${rival.phrase}.`, text: `${tradeInWords(view, rival.values, plan.values)}.` },
    top.length > 0 && { label: `${passedOverInWords(view.data, top.length)}.`, text: `${firstOf(top, 3)}.` },
    instance.periods && plan.projects.length > 0 && { label: "When.", text: `${startsInWords(plan)}.` },
    ...choice.slice(0, 1).map(said),
  ].filter((finding) => typeof finding === "object");
  paragraphs.push(...findings.slice(0, Math.max(0, 4 - paragraphs.length)));
  slide.text({ ...BODY, y: BODY.y + 1.5, h: BODY.h - 1.5 }, paragraphs, paragraphs.length > 4 ? 13 : 17);
  const others = otherWarnings(view.data);
  const warned = others.length > 0 ? ` The notes to this slide have ${plural(others.length, "warning")}.` : "";
  slide.footnote(`Every figure rests on the estimates in the list.${warned}`);
  slide.notes([
    ...figuresOf(plan).map((figure) => figure.join(": ")),
    ...[progress, assurance?.detail ?? "", ...[...alerts, ...caveats].map(inFull)].filter(Boolean),
    ...doubts.map(({ question }) => question),
    ...others.map((warning) => plainOf(warning).message),
  ]);
}

/** The log, newest first, and then any override that the file gave and the log does not have. */
export function overrides(view: ResultView, _plan: PlanView, newSlide: NewSlide): void {
  const { instance, log = [] } = view.data;
  const inForce = overridesInForce(instance);
  const rows = [
    ...log.toReversed().map((entry) => [entry.what, entry.by, dayOf(entry.on), entry.why, priceInWords(entry, spoken)]),
    ...inForce
      .filter(({ project }) => !log.some((entry) => entry.project === project))
      .map((each) => [
        `${view.nameOf(each.project)}. ${rulingInWords(view, each)}`,
        each.by,
        each.on && dayOf(each.on),
        each.why,
        "See below",
      ]),
  ].map((row) => row.map((text) => text || "Not given"));
  const slide = newSlide(
    inForce.length > 0 ? `The plan has ${plural(inForce.length, "override")}` : "The plan has no overrides",
  );
  if (rows.length === 0) {
    slide.text(BODY, [{ text: "No project was forced in, left out or moved against Outrank's advice." }], 17);
    return;
  }
  const widths = { Decision: 2.8, Who: 1.5, When: 1.8, Why: 3.2, Price: 3.9 };
  const columns = Object.entries(widths).map(([title, width]) => ({ title, width }));
  slide.table({ ...BODY, h: BODY.h - 0.7 }, columns, rows.slice(0, MOST_ROWS), 11);
  if (inForce.length > 0)
    slide.text(
      { ...BODY, y: BODY.y + BODY.h - 0.6, h: 0.6 },
      [{ label: "All overrides together.", text: priceOfOverrides(view) }],
      14,
    );
  slide.footnote(
    rows.length > MOST_ROWS ? `The latest ${MOST_ROWS} of ${rows.length} decisions. The notes have them all.` : "",
  );
  slide.notes(rows.map((row) => row.join(" | ")));
}
