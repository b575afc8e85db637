// Why the recommendation is the one: what counts against the plan of highest score, and what tipped it among the unbeaten.
import { formatAmount } from "../instance/amounts.ts";
import { capitalised, plural, type Remark } from "../instance/message.ts";
import { weightedSum } from "../preference/criteria.ts";
import { relation, type Relation, SAME_SCORE } from "../preference/relations.ts";
import { tradeInWords } from "./effects.ts";
import type { PackedResult, Rank } from "./packed.ts";
import { panelOf, priceOfRuleOf } from "./panel.ts";
import type { ResultView } from "./result-view.ts";
import { type Gap, gapInWords, gapsOf, thresholdInWords } from "./thresholds.ts";
import { verdictOf } from "./verdict.ts";

/** The known plan of highest score, where that is not the recommendation. */
export interface HighestScoring {
  index: number;
  /** In points, which are hundredths of a score: its own, and the recommendation's. */
  points: number;
  leaderPoints: number;
  /** The plan that holds it back. That is the recommendation, unless another has the stronger case. */
  against: number;
  /** What that comparison comes to, in a sentence. */
  verdict: string;
  /** How it stands to that plan on each objective. */
  gaps: Gap[];
}

const MOST_OBJECTIONS = 2;

/** With one objective, a higher score is simply better, and the caveats say why such a plan was passed over. */
export function highestScoringOf(view: ResultView): HighestScoring | undefined {
  const { data, criteria, points } = view;
  const scores = points.map((point) => weightedSum(criteria, point));
  const index = scores.indexOf(Math.max(...scores));
  if (criteria.count === 1 || criteria.rule !== "outranking" || scores[index] <= scores[0] + SAME_SCORE)
    return undefined;
  const against = strongestAgainst(view, index);
  return {
    index,
    points: 100 * scores[index],
    leaderPoints: 100 * scores[0],
    against,
    verdict: verdictAgainst(view, index, against),
    gaps: gapsOf(view, data.plans[index].values, data.plans[against].values),
  };
}

/** A plan that beats it, or else one of the best that has the edge over it. Among equals the recommendation comes first. */
function strongestAgainst({ data, criteria, points }: ResultView, index: number): number {
  const relations = points.map((point) => relation(criteria, point, points[index]));
  const beater = relations.indexOf("strict");
  if (beater >= 0) return beater;
  return Math.max(0, relations.slice(0, data.frontCount).findIndex(hasEdge));
}

function verdictAgainst(
  { data, criteria, points, leader, planName }: ResultView,
  index: number,
  against: number,
): string {
  const name = planName(index);
  const direct = capitalised(verdictOf(criteria, { name: leader, point: points[0] }, { name, point: points[index] }));
  const kind = relation(criteria, points[against], points[index]);
  if (against > 0)
    return `${direct} ${planName(against)} ${kind === "strict" ? "is clearly better than" : "has the edge over"} ${name}.`;
  const isSettled = kind === "strict" || hasEdge(kind) || isKept(data);
  return isSettled
    ? direct
    : `${direct} So the other good plans decided: compared with each in turn, ${leader} comes out further ahead.`;
}

function hasEdge(kind: Relation): boolean {
  return kind === "weak" || kind === "kPreference";
}

/** Whether the first plan leads because it keeps to the last recommendation, and not by its rank. */
function isKept({ checks, plans, steady, run }: PackedResult): boolean {
  if (checks.keptSteady) return true;
  const [first, second] = plans.map(({ rank }) => rank);
  if (!first || !second) return false;
  const lead = second.weak - first.weak || second.flowRank - first.flowRank;
  return lead < 0 || (lead === 0 && (steady !== undefined || run.continued));
}

/** What chose among several plans that are equally unbeaten. Undefined where there is one, or the caveats tell it. */
function tippingOf(view: ResultView): Remark | undefined {
  const { checks, plans, frontCount, run } = view.data;
  const [first, second] = plans.map(({ rank }) => rank);
  if (frontCount < 2 || !first || !second || checks.keptSteady) return undefined;
  const standing = first.strict > 0 ? "are beaten least often" : "found are unbeaten";
  const trade = tradeInWords(view, plans[0].values, plans[1].values);
  const next = `${view.planName(1)} comes next${trade ? `, with ${trade}` : ""}.`;
  return {
    label: `${plural(run.frontSize, "plan")} ${standing}`,
    text: `${isKept(view.data) ? "This one keeps closest to the last plan." : tippingInWords(first, second)} ${next}`,
  };
}

function tippingInWords(first: Rank, second: Rank): string {
  if (first.weak < second.weak)
    return first.weak === 0
      ? "This is the only one over which no other has even a slight edge."
      : `Others have a slight edge over this one least often: ${formatAmount(first.weak)} of them, against ${formatAmount(second.weak)} for the next.`;
  const edge =
    first.weak === 0
      ? "No other has even a slight edge over this one"
      : "Others have a slight edge over this one least often";
  return first.flowRank < second.flowRank
    ? `${edge}. Of the plans for which that holds, it comes out furthest ahead when they are compared in pairs.`
    : `${edge}. The plans for which that holds are level when compared in pairs, and this one has the highest score.`;
}

/** Both, in the few sentences for which every output has room. Under another rule of choice it is what that rule did. */
export function choiceRemarksOf(view: ResultView): Remark[] {
  const price = priceOfRuleOf(view);
  if (price) return [...(panelOf(view)?.remarks ?? []), price];
  const highest = highestScoringOf(view);
  return [highest && highestScoringInWords(view, highest), tippingOf(view)].filter((remark) => remark !== undefined);
}

function highestScoringInWords(view: ResultView, highest: HighestScoring): Remark {
  const { index, against, verdict, gaps } = highest;
  const worse = gaps.filter(({ isWorse }) => isWorse);
  const counting = worse.filter(({ counts }) => counts);
  const objections = (counting.length > 0 ? counting : worse)
    .toSorted((a, b) => Number(b.threshold.kind === "veto") - Number(a.threshold.kind === "veto"))
    .slice(0, MOST_OBJECTIONS)
    .map((gap) => `${gapInWords(gap)}, where ${thresholdInWords(gap)}.`);
  const lead = gaps.findLast(({ isWorse, change }) => !isWorse && change !== 0);
  const beside = against === 0 ? "" : `, beside ${view.planName(against)}`;
  const sentences = [
    verdict,
    objections.length > 0 && `Against it${beside}: ${objections.join(" ")}`,
    lead && `For it: ${gapInWords(lead)}.`,
  ];
  return {
    label: `${view.planName(index)} scores higher on your weights, ${scoresInWords(highest)}`,
    text: sentences.filter(Boolean).join(" "),
  };
}

/** Such as "70.3 points against 68.4", with as many decimals as tell the two apart. */
function scoresInWords({ points, leaderPoints }: HighestScoring): string {
  const places = [1, 2, 3].find((count) => points.toFixed(count) !== leaderPoints.toFixed(count));
  if (places === undefined) return "by under 0.001 points";
  const [own, other] = [points, leaderPoints].map((each) => each.toFixed(places).replace("-", "−"));
  return `${own} points against ${other}`;
}
