import { labelOf, overAllPeriods, own, progressOf } from "../../core/instance/instance.ts";
import { standingsOf } from "../../core/instance/standing.ts";
import { availableOf } from "../../core/model/limits.ts";
import { commitmentsOf, ledgersOf, outlayOf } from "../../core/model/outlays.ts";
import { limitLeftInWords } from "../../core/view/money-words.ts";
import { heading, spoken, spokenPart } from "../../core/view/format.ts";
import { type ResultView, sum } from "../../core/view/result-view.ts";
import { capacitiesOf, slicesOf, spendingOf } from "../../core/view/groups.ts";
import { startsInWords } from "../../core/view/caveats.ts";
import { BODY, type Cell, type Chart, halves, INK, type NewSlide } from "./deck.ts";
import { dearestFirst, inTables, MOST_LISTED } from "./projects.ts";

const MOST_BARS = 10;
const MOST_SERIES = 6;
/** More periods than this share the schedule's columns. */
const MOST_COLUMNS = 6;

export function money(page: ResultView, newSlide: NewSlide): void {
  const { instance } = page.data;
  const plan = page.planAt(0);
  const uses = instance.resources.map((resource) => {
    const { id, unit } = resource;
    // What falls after the last period counts against no limit.
    const used = overAllPeriods(own(plan.usageByPeriod, id) ?? plan.usage[id]);
    const limit = availableOf(instance, resource);
    const words = limit === undefined ? spoken(used, unit) : spokenPart(used, limit, unit);
    const left = limitLeftInWords(instance, resource, spoken);
    return {
      name: labelOf(resource),
      part: used / (limit ?? 0),
      words: left ? `${words} (${left})` : words,
    };
  });
  const slide = newSlide(`Where ${uses[0].name} goes: ${uses[0].words}`);
  const limited = uses.filter(({ part }) => Number.isFinite(part)).slice(0, MOST_BARS);
  const fullness: Chart | undefined =
    limited.length > 1
      ? {
          kind: "bars",
          title: "How full each limit is",
          labels: limited.map(({ name }) => name),
          series: [{ name: "Used", values: limited.map(({ part }) => part) }],
          format: "0%",
        }
      : undefined;
  const charts = [byGroup(page), byPeriod(page) ?? fullness, byProject(page)]
    .filter((chart) => chart !== undefined)
    .slice(0, 2);
  charts.forEach((chart, at) => slide.chart(charts.length > 1 ? halves(BODY)[at] : BODY, chart));
  slide.footnote(uses.length > 1 ? `${uses.map(({ name, words }) => `${name}: ${words}`).join("; ")}.` : "");
}

/** The largest amounts, and the others as one. */
function largest(title: string, name: string, all: [string, number][]): Chart {
  const rest = all.slice(MOST_BARS - 1);
  const bars =
    rest.length > 1
      ? [...all.slice(0, MOST_BARS - 1), [`${rest.length} others`, sum(rest.map(([, amount]) => amount))] as const]
      : all;
  return {
    kind: "bars",
    title,
    labels: bars.map(([label]) => label),
    series: [{ name, values: bars.map(([, amount]) => amount) }],
  };
}

function byGroup(page: ResultView): Chart | undefined {
  const plan = page.planAt(0);
  const split = spendingOf(page, plan).at(0);
  if (!split) return undefined;
  const slices = slicesOf(page, plan, split).map(({ group, used }): [string, number] => [group, used]);
  return largest(`${heading(split.resource)}, by ${split.by}`, labelOf(split.resource), slices);
}

function byProject(page: ResultView): Chart | undefined {
  const {
    projects,
    resources: [resource],
  } = page.data.instance;
  const costs = dearestFirst(page, 1).map((j): [string, number] => [
    labelOf(projects[j]),
    page.planAt(0).amounts[j].costs[resource.id],
  ]);
  const { upkeep } = commitmentsOf(page.data.instance, page.planAt(0), resource);
  if (upkeep !== 0) costs.unshift(["Running what is done", upkeep]);
  return costs.length > 0 ? largest(`${heading(resource)}, by project`, labelOf(resource), costs) : undefined;
}

function byPeriod(page: ResultView): Chart | undefined {
  const { periods: labels = [] } = page.data.instance;
  const capacities = capacitiesOf(page, page.planAt(0)).slice(0, MOST_SERIES);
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
export function schedule(page: ResultView, newSlide: NewSlide): void {
  const {
    data: { instance },
    decisions: { startOf, endOf },
  } = page;
  const { periods, projects } = instance;
  const [plan, all] = [page.planAt(0), dearestFirst(page, 1)];
  if (!periods || all.length === 0) return;
  const spanOf = (j: number): number[] => [startOf, endOf].map((times) => times[plan.decisionOf[j]]);
  const ledgers = ledgersOf(instance);
  const runs = (j: number): boolean => ledgers.some((ledger) => outlayOf(ledger, plan.work[j]).running.some(Boolean));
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
  const slide = newSlide(startsInWords(page, plan));
  const columns = [
    { title: "Project", width: 3.6 },
    ...firsts.map((t) => ({ title: periods[t], width: 5 / firsts.length, align: "center" as const })),
  ];
  for (const [box, some] of inTables(rows)) slide.table(box, columns, some, 10);
  const done = projects.filter(({ status }) => status === "done").map(labelOf);
  const notes = [
    all.some((j) => progressOf(projects[j])) && "U: under way.",
    all.some((j) => standingsOf(instance)[j]?.override) && "O: set by an override.",
    all.some(runs) && "R: built, with running costs or savings.",
    step > 1 && `Each column is ${step} periods.`,
    all.length > MOST_LISTED && `These are the largest ${MOST_LISTED} of ${all.length}.`,
    done.length > 0 && `Done: ${done.join("; ")}.`,
  ];
  slide.footnote(notes.filter(Boolean).join(" "));
}
