// What a panel needs to know of funding down a ranked list: the line, the reserve, the part award and the price of the rule.
import { formatAmount, formatExact } from "../instance/amounts.ts";
import { orderNameOf, ruleOf, stopsAtLine, wantAtLine } from "../instance/choice-rule.ts";
import { labelOf, type Objective } from "../instance/instance.ts";
import { listOf, plural, quote, type Remark } from "../instance/message.ts";
import { standingsOf } from "../instance/standing.ts";
import { meritOf } from "../merit/order.ts";
import { isStill } from "../model/difference.ts";
import { areRatings } from "./advice.ts";
import { differenceInWords } from "./differences.ts";
import { tradeInWords } from "./effects.ts";
import { percent } from "./format.ts";
import type { Outline } from "./plan.ts";
import { type Placing, rankingOf, scoreInWords } from "./ranking.ts";
import type { ResultView } from "./result-view.ts";
import { costResourceOf } from "./totals.ts";

export interface Panel {
  /** Such as "The money runs out at no. 21 of 85". */
  headline: string;
  /** How the list is made. */
  method: string;
  /** The line, a tie across it, a leap from far below it, the part award and any doubt, in that order. */
  remarks: Remark[];
  /** Those above the line that are not funded. */
  passedOver: Placing[];
  /** Those that are not funded, and that no override leaves out, in the order in which they would be asked. */
  reserve: Placing[];
  /** By project: its place among those, from 1. */
  reservePlaces: Map<number, number>;
}

const TIE_BREAKS: Record<NonNullable<Placing["tieBreak"]>, string> = {
  merit: "the higher merit",
  objective: "the better score on the criteria, from the heaviest down",
  cost: "the lower cost",
  id: "nothing but the order of their ids. The panel may wish to settle that itself",
};

/** Undefined unless projects are funded down a ranked list. */
export function panelOf(view: ResultView): Panel | undefined {
  const { data, outlineAt } = view;
  if (!data.merit) return undefined;
  const { placings, line } = rankingOf(view);
  const want = wantAtLine(data.instance);
  const unfunded = placings.filter(({ project }) => !outlineAt(0).funded[project]);
  const reserve = unfunded.filter(({ project }) => !standingsOf(data.instance)[project]);
  return {
    headline: line
      ? `${want === "money" ? "The money runs out" : "A limit is reached"} at no. ${formatAmount(line.place)} of ${formatAmount(placings.length)}`
      : `No project is passed over only for want of ${want}`,
    method: methodInWords(view),
    remarks: [
      lineRemarkOf(view),
      tieRemarkOf(view),
      leapRemarkOf(view),
      partAwardRemarkOf(view),
      doubtRemarkOf(view),
    ].filter((remark) => remark !== undefined),
    passedOver: unfunded.filter(({ place }) => place < (line?.place ?? Infinity)),
    reserve,
    reservePlaces: new Map(reserve.map(({ project }, at) => [project, at + 1])),
  };
}

/** Such as "Merit is the weighted mean of Impact (60%) and Delivery (40%)." */
export function schemeInWords({ data: { instance }, criteria }: ResultView): string {
  const { objectives, projects } = instance;
  const parts = objectives.map(
    (each, k) => `${labelOf(each)} (${percent(criteria.weight[k])}${each.goal === "min" ? ", counted against" : ""})`,
  );
  const [only] = objectives;
  const merit =
    parts.length > 1
      ? `the weighted mean of ${listOf(parts, 32)}`
      : `${only.goal === "min" ? "minus " : ""}${labelOf(only)}`;
  const chance = projects.some((project) => project.chance !== undefined) ? ", times its chance of success" : "";
  return `A project's merit is ${merit}${chance}.${ruleOf(instance) === "valueForMoney" ? " Its value for money is that over its cost." : ""}`;
}

function methodInWords(view: ResultView): string {
  const { objectives } = view.data.instance;
  const criteria =
    objectives.length > 1 ? "the better score on the heaviest criterion, then on the next, then to " : "";
  return `${schemeInWords(view)} A tie goes to ${criteria}the lower cost, and then by id. Going down the list, a project is funded if every limit, floor and rule can still be kept.`;
}

function lineRemarkOf(view: ResultView): Remark | undefined {
  const { data, outlineAt } = view;
  const { placings, line, markTitle, markInWords } = rankingOf(view);
  if (!line) return undefined;
  const below = placings.slice(line.place).filter(({ project }) => outlineAt(0).funded[project]).length;
  const why = stopsAtLine(data.instance)
    ? "as a floor, a rule or an earlier decision calls for that"
    : "as the limits still allow that";
  const rest =
    below > 0
      ? `${plural(below, "project")} below it ${below > 1 ? "are" : "is"} funded, ${why}.`
      : "Nothing below it is funded.";
  return {
    label: `The line is at no. ${formatAmount(line.place)}`,
    text: `${nameAt(view, line)} is the first that there is no ${wantAtLine(data.instance)} for (${markTitle}: ${markInWords(line.mark)}). ${rest}`,
  };
}

function tieRemarkOf(view: ResultView): Remark | undefined {
  const { placings, line } = rankingOf(view);
  const above = line && placings[line.place - 2];
  if (!above?.tieBreak || !line || !view.outlineAt(0).funded[above.project]) return undefined;
  return {
    label: "The line falls within a tie",
    text: `${nameAt(view, above)} and ${nameAt(view, line)} are level on ${orderNameOf(view.data.instance)}. The first is ahead by ${TIE_BREAKS[above.tieBreak]}.`,
  };
}

/** Past the line a project is left out if the rest can do without it, so what a floor needs is found at the foot of the list. */
function leapRemarkOf(view: ResultView): Remark | undefined {
  const { placings } = rankingOf(view);
  const reasonAt = ({ project }: Placing): string => view.data.analysis.projects[project].reason;
  const lowest = placings.findLast((placing) => reasonAt(placing) === "neededPastLine");
  if (!lowest || !placings.slice(0, lowest.place).some((placing) => reasonAt(placing) === "pastLine")) return undefined;
  return {
    label: `No. ${formatAmount(lowest.place)} is funded ahead of projects that rank higher`,
    text: "Once the list has stopped, each project is left out if those below it can still meet the floors and rules. To meet those from higher up, go on past the line instead of stopping, or fund a project by an override.",
  };
}

function partAwardRemarkOf({ data, nameOf, choiceInWords }: ResultView): Remark | undefined {
  const award = data.merit?.partAward;
  if (!award) return undefined;
  const choice = choiceInWords(award.project, award);
  return {
    label: "A part award fits",
    text: `${quote(nameOf(award.project))}${choice && ` (${choice})`} is first in reserve, and could be offered ${partAwardInWords(data)}. That offer is in none of the plan's totals.`,
  };
}

export function partAwardInWords({ instance, merit }: ResultView["data"]): string {
  return formatExact(merit?.partAward?.amount ?? 0, instance.resources[0].unit);
}

function doubtRemarkOf({ data, nameOf }: ResultView): Remark | undefined {
  const { undecided = [] } = data.merit ?? {};
  if (undecided.length === 0) return undefined;
  return {
    label: `${plural(undecided.length, "decision")} could not be settled`,
    text: `For ${listOf(undecided.map(nameOf).map(quote), 3)}, no way was found to follow the rule and still meet every floor and limit, but it is not proved that there is none. The decisions further down rest on that. A thorough search, or floors that take less of ${labelOf(costResourceOf(data.instance))}, may settle it.`,
  };
}

function nameAt({ data }: ResultView, { project }: Placing): string {
  return quote(labelOf(data.instance.projects[project]));
}

/** What the plan that outranking would recommend gives instead. Undefined where outranking is the rule. */
export function priceOfRuleOf(view: ResultView): Remark | undefined {
  const { data, outlineAt, differenceAt } = view;
  const index = data.analysis.optimised;
  if (index === undefined) return undefined;
  if (isStill(differenceAt(index)))
    return {
      label: "The rule costs nothing",
      text: "The optimised plan, chosen as a whole by outranking, has the same totals.",
    };
  const [own, other] = [0, index].map(outlineAt);
  const trade = tradeInWords(view, own.values, other.values, 3);
  return {
    label: "The price of the rule",
    text: `The optimised plan, chosen as a whole by outranking, would fund ${plural(other.projects.length, "project")} (${differenceInWords(differenceAt(index))})${trade ? `, with ${trade}` : ""}.${meansInWords(view, own, other)}`,
  };
}

/** A sum of ratings rises with the number of projects, so it alone would flatter the optimised plan. */
function meansInWords(view: ResultView, ...plans: Outline[]): string {
  if (!plans.every((plan) => hasMeans(view, plan))) return "";
  const [own, other] = plans.map(({ values, projects }) =>
    scoreInWords(meritOf(view.data.instance.objectives, ({ id }) => values[id]) / projects.length),
  );
  return ` Its projects would have a mean merit of ${other}, against ${own} now.`;
}

/** Such as "8.2 on average", beside a plan's total of that objective. Empty unless ratings decided a ranked list. */
export function meanInWords(view: ResultView, plan: Outline, { id }: Objective): string {
  return hasMeans(view, plan) ? `${scoreInWords(plan.values[id] / plan.projects.length)} on average` : "";
}

function hasMeans({ data }: ResultView, { projects }: Outline): boolean {
  return data.merit !== undefined && areRatings(data.instance) && projects.length > 0;
}
