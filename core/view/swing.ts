// Swing weighting (von Winterfeldt and Edwards, 1986): weights from how much each objective's move from worst to best is worth.
import { formatAmount, sumOf } from "../instance/amounts.ts";
import { labelOf, type Objective } from "../instance/instance.ts";
import { capitalised } from "../instance/message.ts";
import { changeOf } from "./effects.ts";
import { spoken } from "./format.ts";
import type { Totals } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

/** An objective's range over the good plans that are known. */
export interface Swing {
  objective: Objective;
  worst: number;
  best: number;
}

/** By objective id. A plan's score on these is worth the trade-offs, and stays so whatever projects come or go. */
export interface Weighting {
  weights: Totals;
  reach: Totals;
  /** Such as "A rise of 100 in Jobs counts as much as a rise of $4m in Benefit". */
  tradeOffs: string[];
}

const DIGITS = 6;

/** Only those that differ among the plans. It takes two to weigh one against another. */
export function swingsOf({ data }: ResultView): Swing[] {
  return data.instance.objectives.flatMap((objective) => {
    const totals = data.plans.slice(0, data.rankedCount).map(({ values }) => values[objective.id]);
    const [least, most] = [Math.min(...totals), Math.max(...totals)];
    if (changeOf(least, most) === 0) return [];
    return objective.goal === "min" ? { objective, worst: most, best: least } : { objective, worst: least, best: most };
  });
}

/**
 * `ratings` are by swing, with 100 for the one that matters most. A weight is a vote too, so it should be the rating itself, and the
 * reaches are then in proportion to the swings. But other weights may already rest on the reaches. Those then stay, and the weights
 * allow for them.
 */
export function weightingOf(view: ResultView, ratings: number[], keepsReach: boolean = restsOnReach(view)): Weighting {
  const { data, criteria } = view;
  const { objectives } = data.instance;
  const swings = swingsOf(view);
  const places = swings.map(({ objective }) => objectives.indexOf(objective));
  const sizes = swings.map(({ worst, best }) => Math.abs(best - worst));
  // One factor for all keeps a full budget's score near 1.
  const factor = sumOf(places.map((k, at) => (ratings[at] * criteria.reach[k]) / sizes[at])) / sumOf(ratings);
  const reaches = places.map((k, at) => (keepsReach ? criteria.reach[k] : factor * sizes[at]));
  const worths = ratings.map((rating, at) => (rating * reaches[at]) / sizes[at]);
  // An objective that does not swing keeps its part of the weight.
  const part = sumOf(places.map((k) => criteria.weight[k])) || 1;
  const byId = (figureOf: (at: number, k: number) => number): Totals =>
    Object.fromEntries(objectives.map(({ id }, k) => [id, Number(figureOf(places.indexOf(k), k).toPrecision(DIGITS))]));
  return {
    weights: byId((at, k) => 100 * (at < 0 ? criteria.weight[k] : (part * worths[at]) / sumOf(worths))),
    reach: byId((at, k) => (at < 0 ? criteria.reach[k] : reaches[at])),
    tradeOffs: tradeOffsOf(swings, sizes, ratings),
  };
}

/** Whether the weights of a stakeholder or a scenario would come to mean something else under other reaches. */
function restsOnReach({ data: { instance } }: ResultView): boolean {
  return (
    Boolean(instance.stakeholders?.length) ||
    (instance.scenarios ?? []).some(({ weights = {} }) => Object.keys(weights).length > 0)
  );
}

function tradeOffsOf(swings: Swing[], sizes: number[], ratings: number[]): string[] {
  const top = ratings.indexOf(Math.max(...ratings));
  const gainOf = ({ objective }: Swing, amount: number, format: typeof spoken): string =>
    `${objective.goal === "min" ? "a fall" : "a rise"} of ${format(amount, objective.unit)} in ${labelOf(objective)}`;
  return swings.flatMap((swing, at) => {
    if (at === top) return [];
    if (ratings[at] === 0) return `${labelOf(swing.objective)} counts for nothing.`;
    const round = Number(`1e${Math.floor(Math.log10(sizes[at]))}`);
    const equal = (round / sizes[at]) * (ratings[at] / ratings[top]) * sizes[top];
    return `${capitalised(gainOf(swing, round, round < 1 ? formatAmount : spoken))} counts as much as ${gainOf(swings[top], equal, spoken)}.`;
  });
}
