// The projects as a ranked list. Under merit and value for money it decided the plan, and under any other rule it only informs.
import { formatAmount } from "../instance/amounts.ts";
import { isInOrder, ruleOf } from "../instance/choice-rule.ts";
import { chanceOf, type Instance, labelOf, own } from "../instance/instance.ts";
import { type Entrant, isListed, meritOf, meritOrder } from "../merit/order.ts";
import { estimateOf } from "../model/ledger.ts";
import type { Review } from "../validation/validate.ts";
import { areRatings } from "./advice.ts";
import { spoken } from "./format.ts";
import { type Totals, workAt } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { costResourceOf } from "./totals.ts";

export interface Placing {
  project: number;
  /** Counted from 1. */
  place: number;
  /** What the list goes by, in the unit of `Ranking.markTitle`. A free project's value for money is Infinity. */
  mark: number;
  /** The name of the option by which it is placed, which need not be the one that it gets. */
  rankedAs?: string;
  /** That option's values as they were given, and the chance of success by which they count, if that is not certain. */
  values: Totals;
  chance?: number;
  /** In the first resource: what the recommendation spends on it, or else what that option would cost. */
  cost: number;
  /** What put it before the next project, where their marks are equal. */
  tieBreak?: "merit" | "objective" | "cost" | "id";
  /** In no reviewer's order. */
  reviews: Review[];
  /** The lowest and highest merit that any of the complete reviews would give it. It takes two. */
  spread?: [low: number, high: number];
}

export interface Ranking {
  placings: Placing[];
  placingOf: (project: number) => Placing | undefined;
  /** The first project that was passed over only for want of money. */
  line?: Placing;
  /** Such as "Merit", or "Merit for each $10,000". */
  markTitle: string;
  /** With decimals enough to tell neighbours apart. */
  markInWords: (mark: number) => string;
}

const DECIMALS = [2, 3, 4];
const known = new WeakMap<ResultView["data"], Ranking>();

export function rankingOf(view: ResultView): Ranking {
  const ranking = known.get(view.data) ?? rank(view);
  known.set(view.data, ranking);
  return ranking;
}

function rank(view: ResultView): Ranking {
  const { data, decisions, indexOf } = view;
  const { instance, merit, reading } = data;
  const { objectives, resources } = instance;
  const plan = view.planAt(0);
  const scheme = schemeOf(view);
  const entrants = meritOrder(scheme.instance, decisions).filter((each) => isListed(instance, each));
  const { factor, markTitle } = ruleOf(instance) === "valueForMoney" ? perCostOf(instance, entrants) : scheme;
  const placings = entrants.map((entrant, at): Placing => {
    const { project, option } = workAt(instance, decisions, entrant.ways[0]);
    const reviews = reading?.reviews?.[entrant.project] ?? [];
    const chance = chanceOf(project);
    const merits = reviews
      .filter((review) => objectives.every(({ id }) => own(review, id) !== undefined))
      .map((review) => chance * meritOf(objectives, ({ id }) => review[id]));
    return {
      project: entrant.project,
      place: at + 1,
      mark: factor * entrant.mark,
      rankedAs: option && labelOf(option),
      values: Object.fromEntries(objectives.map(({ id }) => [id, estimateOf(project, option, "values", id)])),
      ...(chance !== 1 && { chance }),
      cost: plan.funded[entrant.project] ? plan.amounts[entrant.project].costs[resources[0].id] : entrant.cost,
      tieBreak: tieBreakOf(entrant, entrants.at(at + 1)),
      reviews,
      ...(merits.length > 1 && { spread: [Math.min(...merits), Math.max(...merits)] }),
    };
  });
  const byProject = new Map(placings.map((placing) => [placing.project, placing]));
  return {
    placings,
    placingOf: (project) => byProject.get(project),
    line: merit?.line === undefined ? undefined : byProject.get(indexOf(merit.line)),
    markTitle,
    markInWords: markWording(placings.map(({ mark }) => mark)),
  };
}

/** Where plans are compared on amounts in unlike units, a project is placed by what it adds to a plan's score. */
function schemeOf({ data: { instance }, criteria }: ResultView): {
  instance: Instance;
  factor: number;
  markTitle: string;
} {
  if (isInOrder(instance)) return { instance, factor: 1, markTitle: "Merit" };
  if (areRatings(instance) || criteria.count === 1) return { instance, factor: 1, markTitle: "Weighted score" };
  const objectives = instance.objectives.map((each, k) => ({
    ...each,
    weight: criteria.weight[k] / criteria.reach[k],
  }));
  const factor = 100 * objectives.reduce((sum, { weight }) => sum + weight, 0);
  return { instance: { ...instance, objectives }, factor, markTitle: "Weighted score, in points" };
}

/** Merit for each dollar is a row of zeros, so it is given for a round amount near the usual cost. */
function perCostOf(instance: Instance, entrants: Entrant[]): { factor: number; markTitle: string } {
  const costs = entrants.flatMap(({ cost }) => (cost > 0 ? cost : [])).sort((a, b) => a - b);
  const factor = Number(`1e${Math.round(Math.log10(costs[costs.length >> 1] ?? 1))}`);
  return { factor, markTitle: `Merit for each ${spoken(factor, costResourceOf(instance).unit)}` };
}

function tieBreakOf({ key }: Entrant, next: Entrant | undefined): Placing["tieBreak"] {
  const at = next ? key.findIndex((each, place) => each !== next.key[place]) : 0;
  if (at === 0) return undefined;
  return at < 0 ? "id" : at === 1 ? "merit" : at === key.length - 1 ? "cost" : "objective";
}

function markWording(marks: number[]): (mark: number) => string {
  const isEnough = (places: number): boolean =>
    marks.every(
      (mark, at) => at === 0 || mark === marks[at - 1] || mark.toFixed(places) !== marks[at - 1].toFixed(places),
    );
  const places = DECIMALS.find(isEnough) ?? DECIMALS.at(-1);
  const format = new Intl.NumberFormat("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
  const areWhole = marks.every((mark) => Number.isInteger(mark) || mark === Infinity);
  return (mark) => (mark === Infinity ? "free" : areWhole ? formatAmount(mark) : format.format(mark).replace("-", "−"));
}

/** The scores that a project's reviews gave on one objective, lowest first. */
export function scoresIn({ reviews }: Placing, objective: string): number[] {
  return reviews.flatMap((review) => own(review, objective) ?? []).sort((a, b) => a - b);
}

/** A mean of reviews, to two decimals. A large amount is given as it would be said. */
export function scoreInWords(score: number, unit?: string): string {
  return Math.abs(score) < 1000 ? formatAmount(Number(score.toFixed(2)), unit) : spoken(score, unit);
}
