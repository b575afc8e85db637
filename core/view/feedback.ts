// What one applicant is told. Nothing here may name another project or a reviewer, or give an override's author or reason. So a reason
// is built from the kinds of bound that held a project back, and never from their wording.
import type { Hindrance, ProjectAnalysis } from "../analysis/types.ts";
import { formatAmount, formatExact } from "../instance/amounts.ts";
import { isInOrder, orderNameOf, ruleInWords, stopsAtLine, wantAtLine } from "../instance/choice-rule.ts";
import { labelOf, type Objective } from "../instance/instance.ts";
import { givenIdsOf } from "../instance/matching.ts";
import { listOf, plural, quote } from "../instance/message.ts";
import { percent } from "./format.ts";
import { panelOf, partAwardInWords, schemeInWords } from "./panel.ts";
import { treatmentOf } from "./projects.ts";
import { type Placing, rankingOf, scoreInWords, scoresIn } from "./ranking.ts";
import { isArbitrary } from "./reasons.ts";
import type { ResultView } from "./result-view.ts";
import { costResourceOf } from "./totals.ts";

export interface Feedback {
  id: string;
  /** The id, unless that is only the number of a row. */
  reference?: string;
  name: string;
  /** Such as "Funded", or "Not funded". */
  decision: string;
  isFunded: boolean;
  reason: string;
  /** What it asked for, or was given, of the budget, with any option and start. Absent for one that is done. */
  amount?: string;
  /** Absent for a project that is excluded or done. */
  rank?: { place: number; of: number; mark: string };
  reservePlace?: number;
  /** The amount that could be offered in place of the whole. */
  partAward?: string;
  scores: { criterion: string; weight: string; score: string }[];
  /** How those scores came about, and how they count. */
  remarks: string[];
}

/** What every applicant is told alike. */
export interface Round {
  title: string;
  /** How projects were chosen, and how they were ranked. */
  method: string;
  line: string;
  markTitle: string;
}

const LIMITS = { money: "the budget", room: "the round's limits" };
const HINDRANCES: Record<Exclude<Hindrance, "limit">, string> = {
  cap: "the most that one group of projects may receive",
  floor: "the minimum amounts that the round has to award",
  target: "the round's targets",
  rule: "the rules on which projects may, or must, be funded together",
  commitment: "the commitments that were already made",
};

export function roundOf(view: ResultView): Round {
  const { instance } = view.data;
  const scheme = isInOrder(instance)
    ? schemeInWords(view)
    : "The rank is by weighted score. It did not decide by itself, since cost counts too.";
  return {
    title: instance.name?.trim() || "Funding round",
    method: `${ruleInWords(instance)} ${scheme}`,
    line: lineInWords(view),
    markTitle: rankingOf(view).markTitle,
  };
}

function lineInWords(view: ResultView): string {
  const { data, outlineAt } = view;
  const { placings, line, markTitle, markInWords } = rankingOf(view);
  const count = `${formatAmount(outlineAt(0).projects.length)} funded in all.`;
  const want = wantAtLine(data.instance);
  if (line) {
    const below = stopsAtLine(data.instance)
      ? "only where a minimum or a rule called for it"
      : "only where the limits still allowed it";
    return `${want === "money" ? "The money ran out" : "A limit was reached"} at rank ${formatAmount(line.place)} (${markTitle}: ${markInWords(line.mark)}). Below that, a project was funded ${below}. ${count}`;
  }
  if (isInOrder(data.instance)) return `No project was passed over only for want of ${want}. ${count}`;
  const lowest = placings.findLast(({ project }) => outlineAt(0).funded[project]);
  return `There was no single line.${lowest ? ` The lowest rank that was funded is ${formatAmount(lowest.place)}.` : ""} ${count}`;
}

/** For each project, in the file's order. */
export function feedbackOf(view: ResultView): Feedback[] {
  const { data, planAt, criteria } = view;
  const { instance, analysis, merit } = data;
  const plan = planAt(0);
  const { placings, placingOf, markInWords } = rankingOf(view);
  const panel = panelOf(view);
  const reviewed = instance.objectives.filter(({ id }) => placings.some((each) => scoresIn(each, id).length > 0));
  const [resource, isGiven] = [costResourceOf(instance), givenIdsOf(instance)];
  return instance.projects.map((project, j): Feedback => {
    const placing = placingOf(j);
    const { label, choice } = treatmentOf(view, plan, j);
    const isFunded = plan.funded[j] === 1;
    const asked =
      !isFunded && placing && resource === instance.resources[0] ? placing.cost : plan.amounts[j].costs[resource.id];
    return {
      id: project.id,
      ...(isGiven(project.id) && { reference: project.id }),
      name: labelOf(project),
      decision: label,
      isFunded,
      reason: reasonFor(view, analysis.projects[j], isFunded),
      ...(project.status !== "done" && {
        amount: formatExact(Number(asked.toFixed(2)) || asked, resource.unit) + (choice && ` (${choice})`),
      }),
      rank: placing && { place: placing.place, of: placings.length, mark: markInWords(placing.mark) },
      reservePlace: panel?.reservePlaces.get(j),
      ...(merit?.partAward?.project === project.id && { partAward: partAwardInWords(data) }),
      scores: instance.objectives.flatMap((objective, k) =>
        placing
          ? {
              criterion: labelOf(objective),
              weight: percent(criteria.weight[k]),
              score: scoreInWords(placing.values[objective.id], objective.unit),
            }
          : [],
      ),
      remarks: placing ? remarksOn(placing, reviewed) : [],
    };
  });
}

/** `reviewed` are the objectives whose values come from reviews. */
function remarksOn(placing: Placing, reviewed: Objective[]): string[] {
  const { reviews, rankedAs, chance, values } = placing;
  const unscored = reviewed.filter(({ id }) => values[id] === 0 && scoresIn(placing, id).length === 0);
  return [
    rankedAs !== undefined &&
      `It is ranked by its best option, ${quote(rankedAs)}, and these are that option's scores.`,
    reviews.length > 1 && `It had ${plural(reviews.length, "review")}, and each score is the mean of those given.`,
    unscored.length > 0 && `No score was given for ${listOf(unscored.map(labelOf), 32)}, which counts as 0.`,
    chance !== undefined && `Its scores count at its chance of success, which is ${percent(chance)}.`,
  ].filter((remark) => remark !== false);
}

function reasonFor({ data }: ResultView, analysis: ProjectAnalysis, isFunded: boolean): string {
  const { reason, heldBy = [], shortfall, whyNotLarger, whyNotSooner } = analysis;
  const order = `the order of ${orderNameOf(data.instance)}`;
  const limit = LIMITS[wantAtLine(data.instance)];
  const bounds = listOf(heldBy.map((kind) => (kind === "limit" ? limit : HINDRANCES[kind])));
  const [lesser, later] = [
    whyNotLarger && " A higher-ranked option of it could not be fitted in.",
    whyNotSooner && " It could not be fitted in any sooner.",
  ];
  if (isArbitrary(analysis))
    return "It was equal in every respect that counts to other projects, and not all of them could be funded. The choice among them says nothing of its quality.";
  const chosen =
    "It is part of the set of projects that was chosen as a whole, to do most for the criteria within the limits.";
  return {
    done: "It is complete, so it was not considered.",
    excluded: "It was not among the projects that could be considered.",
    mandatory: "It had to be funded, whatever its rank.",
    underway: "It is under way, so its funding goes on whatever its rank.",
    overridden: `The decision ${isFunded ? "to fund it" : "not to fund it"} was taken separately, and not by its rank or its scores.`,
    inTurn: `It was funded when its turn came in ${order}.${lesser ?? ""}${later ?? ""}`,
    passedOver: `When its turn came in ${order}, it could not be funded while keeping to ${bounds}.${shortfall ? ` ${shortfall}` : ""}`,
    pastLine: `It is below the line, where funding in ${order} stopped.`,
    neededPastLine: `It is below the line, but had to be funded to keep to ${bounds}.`,
    undecided: `When its turn came in ${order}, no way was found to ${isFunded ? "do without it" : "fund it"} and keep to ${bounds}. It was not proved that there is none.`,
    chosen,
    required: "The round's limits and rules could not be met without it.",
    impossible: "It could not be funded within the round's limits and rules, whichever other projects were chosen.",
    blocked:
      "It could not be added to the projects that were chosen without breaking one of the round's rules, quotas or minimums.",
    displaced: `The projects that were chosen, as a set, leave no room for it within ${limit}.`,
    noGain: "There was room for it, but adding it would not have made the chosen set better on the criteria.",
    steady: "The plan was kept close to an earlier one, though deciding otherwise would have gained something.",
    undetermined: isFunded
      ? "It is part of the set of projects that was chosen as a whole."
      : "It is not part of the set of projects that was chosen as a whole.",
  }[reason];
}
