import { labelOf } from "../../core/instance/instance.ts";
import { inFull } from "../../core/instance/message.ts";
import { choiceRemarksOf, highestScoringOf } from "../../core/view/choice.ts";
import { differenceInWords } from "../../core/view/differences.ts";
import { changeOf, favouringInWords, isGain, tradeInWords } from "../../core/view/effects.ts";
import { heading, spoken } from "../../core/view/format.ts";
import type { PlanView, Totals } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { isSame, rivalsOf } from "../../core/view/yardsticks.ts";
import { BODY, type Box, type Cell, halves, INK, type NewSlide, type Slide } from "./deck.ts";

const MOST_CHARTS = 4;
const MOST_OBJECTIVES = 5;
const MOST_PLANS = 8;
/** With more plans than this, their table leaves no room for a chart. */
const MOST_CHARTED = 4;

/** A chart for each of the weightiest objectives, in its own unit. It is left out where no other way differs. */
export function gains(view: ResultView, plan: PlanView, newSlide: NewSlide): void {
  const rivals = rivalsOf(view.data, plan.values);
  if (rivals.length === 0) return;
  const slide = newSlide(`Against ${rivals[0].phrase}: ${tradeInWords(view, rivals[0].values, plan.values)}`);
  const objectives = view.data.instance.objectives
    .filter(({ id }) => rivals.some(({ values }) => values[id] !== plan.values[id]))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_CHARTS);
  const rows =
    objectives.length > 2
      ? [0, 1].map((row): Box => ({ ...BODY, y: BODY.y + (row * BODY.h) / 2, h: BODY.h / 2 }))
      : [BODY];
  const boxes = objectives.length > 1 ? rows.flatMap(halves) : rows;
  const plans = [plan, ...rivals];
  objectives.forEach((objective, at) =>
    slide.chart(boxes[at], {
      kind: "bars",
      highlight: 0,
      title: heading(objective) + (objective.goal === "min" ? ", where lower is better" : ""),
      labels: plans.map(({ name }) => name),
      series: [{ name: labelOf(objective), values: plans.map(({ values }) => values[objective.id]) }],
    }),
  );
  const notes = rivals.flatMap(({ name, method, broken }) => [
    method,
    broken.length > 0 && `${name} breaks this: ${broken[0]}.`,
  ]);
  slide.footnote(notes.filter(Boolean).join(" "));
}

/** The other plans that the board could choose. Where there is none, the choice that it has is how much to spend. */
export function alternatives(view: ResultView, _plan: PlanView, newSlide: NewSlide): void {
  const { data, outlineAt, differenceAt, planName } = view;
  const { instance, analysis, compromise, scenarios = [] } = data;
  const { objectives } = instance;
  const highest = highestScoringOf(view);
  const others = [
    ...(highest ? [{ index: highest.index, name: `${planName(highest.index)}: Highest score` }] : []),
    ...(analysis.alternatives ?? [])
      .slice(1)
      .filter(({ index }) => index !== highest?.index)
      .map(({ index, favours }) => ({
        index,
        name: `${planName(index)}: ${favouringInWords(objectives.find(({ id }) => id === favours) ?? objectives[0])}`,
      })),
    ...[compromise, ...scenarios].flatMap((each) =>
      each?.plan ? { index: each.plan, name: planName(each.plan) } : [],
    ),
  ].slice(0, MOST_PLANS);
  if (others.length === 0) return budget(view, newSlide("The alternative is to spend more, or less"));
  const [first, shown] = [outlineAt(0), objectives.toSorted((a, b) => b.weight - a.weight).slice(0, MOST_OBJECTIVES)];
  const cellsOf = (values: Totals): Cell[] =>
    shown.map((objective) => {
      const change = changeOf(first.values[objective.id], values[objective.id]);
      const text = spoken(values[objective.id], objective.unit);
      if (change === 0) return { text };
      return isGain(objective, change)
        ? { text: `${text} ✓`, colour: INK.good }
        : { text: `${text} ✗`, colour: INK.bad };
    });
  const rows = [
    [first.name, "", ...cellsOf(first.values).map(({ text }) => text)].map((text): Cell => ({
      text,
      isBold: true,
      fill: INK.tint,
    })),
    ...others.map(({ index, name }) => [
      name,
      differenceInWords(differenceAt(index)),
      ...cellsOf(outlineAt(index).values),
    ]),
  ];
  const slide = newSlide("The alternatives, and what each would trade");
  const totals = shown.map((objective) => ({ title: labelOf(objective), width: 1.8, align: "right" as const }));
  const charted = shown.filter(({ id }) => first.values[id] !== 0);
  const hasChart = others.length <= MOST_CHARTED && charted.length * others.length > 1;
  const height = Math.min(hasChart ? BODY.h / 2 : BODY.h, 0.5 * (rows.length + 1));
  if (hasChart) {
    slide.chart(
      { ...BODY, y: BODY.y + height + 0.1, h: BODY.h - height - 0.1 },
      {
        kind: "columns",
        title: `Each total against ${view.leader}`,
        labels: charted.map(labelOf),
        series: others.map(({ index, name }) => ({
          name,
          values: charted.map(
            ({ id }) => changeOf(first.values[id], outlineAt(index).values[id]) / Math.abs(first.values[id]),
          ),
        })),
        format: "+0%;-0%;0%",
      },
    );
  }
  slide.table(
    { ...BODY, h: height },
    [{ title: "Plan", width: 3.6 }, { title: "Projects", width: 1.9 }, ...totals],
    rows,
  );
  slide.footnote(`✓ is better than ${view.leader}, and ✗ is worse.`);
  slide.notes(choiceRemarksOf(view).map(inFull));
}

function budget({ data, planAt, leader }: ResultView, slide: Slide): void {
  const [objective] = data.instance.objectives.toSorted((a, b) => b.weight - a.weight);
  const points = (data.analysis.budgetCurve ?? []).flatMap(({ scale, portfolio }) =>
    portfolio ? { scale, ...portfolio } : [],
  );
  if (points.every(({ values }) => isSame(values, planAt(0).values)))
    return slide.text(BODY, [{ text: "No other plan was found with 30% less, or with 30% more." }], 17);
  slide.chart(BODY, {
    kind: "columns",
    highlight: points.findIndex(({ scale }) => scale === 1),
    title: `${heading(objective)}, as every limit moves from today's 100%`,
    labels: points.map(({ scale }) => `${Math.round(100 * scale)}%`),
    series: [{ name: labelOf(objective), values: points.map(({ values }) => values[objective.id]) }],
  });
  slide.footnote(`Each column is the least change to ${leader} that a short search could not clearly beat.`);
}
