import type { ProjectAnalysis } from "../analysis/types.ts";
import { formatAmount } from "../instance/amounts.ts";
import type { Override } from "../instance/instance.ts";
import { listOf, plural } from "../instance/message.ts";
import { standingsOf } from "../instance/standing.ts";
import { effectsOf } from "./effects.ts";
import { changeSize, dayOf, firstOf, percent } from "./format.ts";
import type { PackedResult } from "./packed.ts";
import { movedIn } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { type ReversalOf, sizeOf } from "./reversal.ts";

export type Reasoning = ResultView & { reversalOf: ReversalOf };

/** Why the plan funds a project or not: one claim, and at most one fact that bears it out. */
export interface Reason {
  claim: string;
  fact?: string;
}

/** In a larger exchange, the projects that come in do not just take one project's room. */
const MOST_SWAPPED = 5;
const CLOSE = "A close call";
/** A decision is a close call when at least this part of the best plans decide otherwise. */
const DISPUTED = 0.5;
const OPEN_TO_DEBATE = ["chosen", "blocked", "displaced", "noGain"];

/** Some of the projects that are just like it are funded, and some not, so there is no case for or against it. */
export function isArbitrary({ interchangeable }: ProjectAnalysis): boolean {
  return interchangeable !== undefined && interchangeable.funded % interchangeable.size > 0;
}

/** The part of the best plans that fund a project. Undefined where there is only one. */
export function supportOf({ frontCount, analysis }: PackedResult, project: number): number | undefined {
  return frontCount > 1 ? analysis.projects[project].coreIndex : undefined;
}

/** The part of the best plans that decide otherwise. */
export function dissentOf(isFunded: boolean, support: number = Number(isFunded)): number {
  return isFunded ? 1 - support : support;
}

/**
 * How near a decision was, by the least margin of any known plan. Another plan may come nearer, so this says what is enough,
 * and not what is needed. Where most best plans disagree, that is what counts.
 */
export function marginInWords(margin: number, isFunded: boolean, support?: number): string {
  const dissent = dissentOf(isFunded, support);
  if (dissent >= DISPUTED)
    return `${CLOSE}: ${percent(dissent)} of the best plans ${isFunded ? "do without" : "fund"} it.`;
  if (margin === 0) return `${CLOSE}: a plan ${isFunded ? "without" : "with"} it does at least as well.`;
  if (margin === Infinity)
    return isFunded
      ? "The plans found without it are worse."
      : "The plans found with it are worse, whatever its value.";
  const size = changeSize(margin).replace("<", "under ");
  if (isFunded) return `It would lose its place if its value fell by ${size}.`;
  return `It would earn a place with ${margin < 2 ? `${size} more value` : `${Math.ceil(1 + margin)} times its value`}.`;
}

/** Such as "Decided by the board on 14 March 2027, not by Outrank." */
export function overrideInWords({ by, on }: Override): string {
  return `Decided by ${by?.trim() || "an override"}${on ? ` on ${dayOf(on)}` : ""}, not by Outrank.`;
}

export function reasonOf({ data, planAt, nameOf, reversalOf }: Reasoning, project: number): Reason {
  const analysis = data.analysis.projects[project];
  const override = standingsOf(data.instance)[project]?.override;
  if (override) return { claim: overrideInWords(override), fact: override.why };
  if (isArbitrary(analysis) || analysis.reason === "steady") return { claim: reasonInWords(analysis) };
  const { funded, values } = planAt(0);
  const isFunded = funded[project] === 1;
  const reversals = reversalOf(project);
  if (!reversals) {
    const side = isFunded ? "without" : "with";
    const fact = analysis.leftOut
      ? `The best plan ${side} it was not worked out.`
      : OPEN_TO_DEBATE.includes(analysis.reason)
        ? `No workable plan ${side} it was found.`
        : undefined;
    return { claim: reasonInWords(analysis), fact };
  }
  const { simplest, closest } = reversals;
  const claim = marginInWords(closest.margin, isFunded, supportOf(data, project));
  const others = (ids: string[]): string => firstOf(ids.filter((id) => id !== analysis.id).map(nameOf), 2);
  const moved = movedIn(simplest).length;
  if (isFunded) {
    const comesIn = others(simplest.add);
    if (comesIn && sizeOf(simplest) + moved <= MOST_SWAPPED) return { claim, fact: `Next in line: ${comesIn}.` };
    const lost = effectsOf(data.instance.objectives, values, simplest.values, "worse");
    return {
      claim,
      fact: !claim.startsWith(CLOSE) && lost.length > 0 ? `Without it: ${firstOf(lost, 2)}.` : undefined,
    };
  }
  const goesOut = others(simplest.drop);
  const effects = [
    ...(moved > 0
      ? [`${data.instance.projects.some(({ options }) => options) ? "change" : "move"} ${plural(moved, "other")}`]
      : []),
    ...(goesOut ? [`push out ${goesOut}`] : []),
  ];
  // That it fits but gains nothing would go against calling it close.
  const plain = claim.startsWith(CLOSE) ? undefined : reasonInWords(analysis);
  return { claim, fact: effects.length > 0 ? `Fitting it in would ${listOf(effects)}.` : plain };
}

/** The margin that a project's reason goes by, for sorting. A decision with no known reversal comes last. */
export function closeness({ data, outlineAt, reversalOf }: Reasoning, project: number): number {
  const margin = reversalOf(project)?.closest.margin;
  if (margin === undefined) return Number.MAX_VALUE;
  const isDisputed = dissentOf(outlineAt(0).funded[project] === 1, supportOf(data, project)) >= DISPUTED;
  return isDisputed ? 0 : Math.min(margin, Number.MAX_SAFE_INTEGER);
}

/** Of thousands, only those whose reversal scores highest are weighed, so that the page opens quickly. */
const MOST_WEIGHED = 300;

/** The projects that were left out and came nearest to a place, nearest first. */
export function closeCalls(page: Reasoning, most: number): number[] {
  const { data, planAt, score, reversalOf } = page;
  const { projects } = data.analysis;
  const [{ funded }, standings] = [planAt(0), standingsOf(data.instance)];
  const scores = projects.map(({ flipped }) => (flipped ? score(flipped.values) : -Number.MAX_VALUE));
  const said = new Set<string>();
  return (
    [...projects.keys()]
      .filter((j) => !funded[j] && !standings[j] && !isArbitrary(projects[j]))
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, MOST_WEIGHED)
      .filter((j) => reversalOf(j))
      .sort((a, b) => closeness(page, a) - closeness(page, b) || a - b)
      // A project that would come in with an earlier one is not told again.
      .filter((j) => !said.has(projects[j].id) && reversalOf(j)?.simplest.add.every((other) => said.add(other)))
      .slice(0, most)
  );
}

export function reasonInWords({ reason, because = [], interchangeable }: ProjectAnalysis): string {
  const causes = because.join("; ");
  const words = {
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
  }[reason];
  if (!interchangeable || interchangeable.funded % interchangeable.size === 0) return words;
  const { size, funded } = interchangeable;
  return `It is one of ${formatAmount(size)} interchangeable projects. The plan funds ${formatAmount(funded)} of them, and it makes no difference which.`;
}
