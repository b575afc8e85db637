import type { ProjectAnalysis } from "../analysis/types.ts";
import { formatAmount } from "../instance/amounts.ts";
import type { Override } from "../instance/instance.ts";
import { capitalised } from "../instance/message.ts";
import { standingsOf } from "../instance/standing.ts";
import { pointOf } from "../preference/criteria.ts";
import { displaces } from "../preference/relations.ts";
import { adviceOf } from "./advice.ts";
import { otherChangesInWords } from "./differences.ts";
import { tradeInWords } from "./effects.ts";
import { changeSize, dayOf, percent } from "./format.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import type { Reversal } from "./reversal.ts";
import { turnInWords } from "./turn-words.ts";

/** Why a plan funds a project or not: one claim, and at most one fact that bears it out. */
export interface Reason {
  claim: string;
  fact?: string;
  /** The one other plan that both speak of. */
  reversal?: Reversal;
}

const CLOSE = "A close call";
/** A decision is a close call when at least this part of the best plans decide otherwise. */
const DISPUTED = 0.5;
const OPEN_TO_DEBATE = ["chosen", "blocked", "displaced", "noGain"];

export function reasonOf(view: ResultView, plan: PlanView, project: number): Reason {
  const standing = standingsOf(plan.instance)[project];
  if (standing?.override) return { claim: overrideInWords(standing.override), fact: standing.override.why };
  if (plan.index === 0) return recommendationsReason(view, project);
  const ofScenario = standing && standing.cause !== standingsOf(view.data.instance)[project]?.cause;
  if (ofScenario) return { claim: `The scenario says that it ${standing.fund ? "must" : "cannot"} be funded.` };
  if (standing) return recommendationsReason(view, project);
  // Only the recommendation's decisions were tried the other way, so no reason of its is given as this plan's.
  const isFunded = view.outlineAt(0).funded[project];
  const does = `${capitalised(view.leader)} ${isFunded ? "funds it" : "leaves it out"}`;
  return {
    claim:
      plan.funded[project] === isFunded
        ? `${does} too.`
        : `${does}, but this plan ${isFunded ? "does not" : "funds it"}.`,
  };
}

export function reasonInFull({ claim, fact }: Reason): string {
  return fact ? `${claim} ${fact}` : claim;
}

function recommendationsReason(view: ResultView, project: number): Reason {
  const analysis = view.data.analysis.projects[project];
  const isSettled = standingsOf(view.data.instance)[project] !== undefined;
  if (view.data.merit && !isSettled) return turnInWords(view, project);
  if (isSettled || isArbitrary(analysis) || analysis.reason === "steady") return { claim: reasonInWords(analysis) };
  if (analysis.shortfall) return { claim: "No plan can include it.", fact: analysis.shortfall };
  const isFunded = view.outlineAt(0).funded[project] === 1;
  const reversals = view.reversalOf(project);
  if (!reversals) return { claim: reasonInWords(analysis), fact: unreversedInWords(analysis, isFunded) };
  const { closest, amongBest } = reversals;
  const side = isFunded ? "without" : "with";
  const about = (claim: string, subject: string, reversal: Reversal, hasTrade: boolean = false): Reason => {
    const trade = hasTrade && tradeInWords(view, view.outlineAt(0).values, reversal.values);
    const changes = otherChangesInWords(view, reversal, analysis.id);
    return { claim, fact: `${subject} ${changes}${trade ? `, with ${trade}` : ""}.`, reversal };
  };
  const better = [closest, amongBest].find((each) => each && view.data.checks.keptSteady && beatsLeader(view, each));
  if (better)
    return about(
      `A plan ${side} it is better, but this one keeps closer to what was decided before.`,
      "That plan",
      better,
      true,
    );
  if (amongBest && isDisputed(view, project)) {
    const claim = `${CLOSE}: ${percent(dissentOf(view, project))} of the best plans ${isFunded ? "do without" : "fund"} it.`;
    return about(claim, "The nearest of them", amongBest);
  }
  if (closest.margin === 0)
    return about(`${CLOSE}: a plan ${side} it scores at least as much.`, "That plan", closest, true);
  const advice = adviceOf(view.data.instance, closest, isFunded);
  if (advice)
    return about(marginInWords(advice.margin, isFunded, isDecidedByScore(view)), `The plan ${side} it`, closest);
  return about(`No plan found ${side} it does as well.`, `One plan ${side} it`, closest, true);
}

function beatsLeader({ data, criteria, points }: ResultView, { values }: Reversal): boolean {
  return displaces(criteria, pointOf(data.instance, values), points[0]);
}

/** Otherwise a plan that draws level need not take the lead: the ranking has a say, or the plan before. */
function isDecidedByScore({ criteria, data }: ResultView): boolean {
  return (criteria.count === 1 || criteria.rule === "score") && !data.steady && !data.checks.keptSteady;
}

function unreversedInWords({ reason, leftOut }: ProjectAnalysis, isFunded: boolean): string | undefined {
  const side = isFunded ? "without" : "with";
  if (!OPEN_TO_DEBATE.includes(reason)) return undefined;
  return leftOut ? `The best plan ${side} it was not worked out.` : `No workable plan ${side} it was found.`;
}

/** Another plan may come nearer than any that is known, so this says what is enough, and not what is needed. */
function marginInWords(margin: number, isFunded: boolean, isDecisive: boolean): string {
  const size = changeSize(margin);
  const outcome = isDecisive ? (isFunded ? "lose its place" : "earn a place") : "be a close call";
  if (isFunded) return `It would ${outcome} if its value fell by ${size}.`;
  return `It would ${outcome} with ${margin < 2 ? `${size} more value` : `${Math.ceil(1 + margin)} times its value`}.`;
}

/** Such as "Decided by the board on 14 March 2027, not by Outrank." */
function overrideInWords({ by, on }: Override): string {
  return `Decided by ${by?.trim() || "an override"}${on ? ` on ${dayOf(on)}` : ""}, not by Outrank.`;
}

/** Some of the projects that are just like it are funded, and some not, so there is no case for or against it. */
export function isArbitrary({ interchangeable }: ProjectAnalysis): boolean {
  return interchangeable !== undefined && interchangeable.funded % interchangeable.size > 0;
}

/** The part of the best plans that decide otherwise than the recommendation. Only under outranking do they have a say. */
export function dissentOf({ data, outlineAt }: ResultView, project: number): number {
  const { coreIndex } = data.analysis.projects[project];
  if (data.frontCount === 1 || data.analysis.optimised !== undefined) return 0;
  return outlineAt(0).funded[project] ? 1 - coreIndex : coreIndex;
}

export function isDisputed(view: ResultView, project: number): boolean {
  return dissentOf(view, project) >= DISPUTED;
}

/** A result's `reason`, which says nothing of how near the decision was. `turn-words.ts` has those of a ranked list. */
export function reasonInWords({ reason, because = [], interchangeable }: ProjectAnalysis): string {
  const causes = because.join("; ");
  const words: Partial<Record<ProjectAnalysis["reason"], string>> = {
    mandatory: "It is mandatory.",
    excluded: "It is excluded in the file.",
    overridden: "People decided this, by an override. It is not Outrank's advice.",
    done: "It is done.",
    underway: "It is under way.",
    chosen: "It earns its place.",
    required: `No plan can do without it: ${causes}.`,
    impossible: `No plan can include it: ${causes}.`,
    blocked: `Adding it would break this: ${causes}.`,
    displaced: `The funded projects leave no room for it: ${causes}.`,
    noGain: "It would fit, but does not make the plan better by your preferences.",
    steady: "Deciding otherwise would gain something, but the plan was kept steady.",
    undetermined: `The reason was not determined: ${causes}.`,
  };
  if (!interchangeable || interchangeable.funded % interchangeable.size === 0) return words[reason] ?? "";
  const { size, funded } = interchangeable;
  return `It is one of ${formatAmount(size)} interchangeable projects. The plan funds ${formatAmount(funded)} of them, and it makes no difference which.`;
}

/** What a reason leaves unsaid. Only the recommendation's decisions were tried otherwise, so no other plan has any of it. */
export interface Obstacles extends Pick<ProjectAnalysis, "whyNotSooner" | "whyNotLarger"> {
  /** The limits or rules that keep a project from simply being added. */
  whyNotAdded?: string;
}

export function obstaclesOf(view: ResultView, plan: PlanView, project: number): Obstacles {
  if (plan.index > 0) return {};
  const analysis = view.data.analysis.projects[project];
  const { reason, whyNotSooner, whyNotLarger } = analysis;
  const isHeldBack = ["blocked", "displaced"].includes(reason) && !isArbitrary(analysis) && view.reversalOf(project);
  return { whyNotSooner, whyNotLarger, ...(isHeldBack && { whyNotAdded: reasonInWords(analysis) }) };
}
