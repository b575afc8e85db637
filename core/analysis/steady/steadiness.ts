import { isInOrder, orderNameOf } from "../../instance/choice-rule.ts";
import { type Choice, labelOf } from "../../instance/instance.ts";
import { quote } from "../../instance/message.ts";
import { allows, standingInWords, standingsOf } from "../../instance/standing.ts";
import { choiceOf, decisionTaken } from "../../model/decisions.ts";
import { evaluatorOf } from "../../model/evaluate.ts";
import { type Portfolio, unpack } from "../../model/portfolio.ts";
import { displaces } from "../../preference/relations.ts";
import { type Carried, choicesById } from "../../roll/carried.ts";
import { weightedSum } from "../../preference/criteria.ts";
import type { Anchor } from "./anchor.ts";
import { breachesOf } from "../projects/breaches.ts";
import type { Study } from "../study.ts";
import { Trials } from "../projects/trials.ts";
import type { Steadiness, SteadyChange } from "../types.ts";

const UNDOING = { added: "Leaving it out", dropped: "Keeping it", moved: "Leaving it as it was" };
const DECIDING = { added: "funds it", dropped: "leaves it out", moved: "gives it this" };

/** Lists what the leader changes of the previous recommendation, and shows what forced each change by taking it back. */
export function steadinessOf(
  study: Study,
  anchor: Anchor,
  carried: Carried,
  leader: Portfolio,
  known: Portfolio[],
): Steadiness {
  const { problem, criteria } = study;
  const { instance, decisions, constraints } = problem;
  const { since, gone } = carried;
  const [before, added, edited] = [choicesById(carried.funded), new Set(carried.added), new Set(carried.edited)];
  const best = known.reduce((most, { point }) => Math.max(most, weightedSum(criteria, point)), -Infinity);
  const trying = new Trials(study, leader);
  const lost = [...anchor.lost];

  const causeOf = (j: number, change: SteadyChange["change"], flips: number[]): string => {
    const project = instance.projects[j];
    const standing = standingsOf(instance)[j];
    const former = anchor.decisionOf(j) < 0 ? undefined : choiceOf(instance, decisions, anchor.decisionOf(j));
    if (standing && !allows(standing, former)) return `It is now ${standingInWords(project, standing)}.`;
    if (anchor.lost.has(j)) return "Its former start or option is no longer allowed.";
    const edit = added.has(project.id)
      ? "It is new in the file. "
      : edited.has(project.id)
        ? "Its amounts were edited. "
        : "";
    if (isInOrder(instance)) return `${edit}Going down the order of ${orderNameOf(instance)} now ${DECIDING[change]}.`;
    const { broken, point } = trying.reversing(...flips);
    if (!point)
      return `${edit}${UNDOING[change]} would break this: ${trying.obstacles([{ broken, isPreferred: false }]).because.join("; ")}.`;
    const isBeaten = known.some((rival) => displaces(criteria, rival.point, point));
    if (!isBeaten || weightedSum(criteria, point) >= anchor.floorUnder(best))
      return `${edit}Nothing was shown to force this change.`;
    return anchor.margin === undefined
      ? `${edit}${UNDOING[change]} gives a plan that another ${criteria.rule === "score" ? "outscores" : "clearly beats"}.`
      : `${edit}${UNDOING[change]} gives up more than ${instance.search.steadyWithin} of the best score.`;
  };
  const changes = [...new Set([...anchor.changesIn(leader.bits), ...lost])].map((j): SteadyChange => {
    const project = instance.projects[j];
    const [was, is] = [anchor.decisionOf(j), decisionTaken(decisions, leader.bits, j)];
    const change = was < 0 ? "added" : is < 0 ? "dropped" : "moved";
    return {
      id: project.id,
      label: labelOf(project),
      change,
      ...withChoice("from", before.get(project.id)),
      ...withChoice("to", is < 0 ? undefined : choiceOf(instance, decisions, is)),
      because: causeOf(
        j,
        change,
        [was, is].filter((decision) => decision >= 0),
      ),
    };
  });
  for (const { id, label, choice } of gone)
    changes.push({
      id,
      label,
      change: "dropped",
      ...withChoice("from", choice),
      because: "It is no longer in the file.",
    });

  const broken = breachesOf(problem, evaluatorOf(instance, constraints)(unpack(anchor.bits, decisions.count)), [
    ...gone.map(({ label }) => `${quote(label)} is no longer in the file`),
    ...lost.map((j) => `${quote(labelOf(instance.projects[j]))} may no longer have its start or option`),
  ]);
  return {
    since,
    previous: broken.length > 0 ? "infeasible" : changes.length > 0 ? "beaten" : "kept",
    broken,
    changes,
    ...((anchor.margin !== undefined || anchor.isSettled) &&
      !isInOrder(instance) && {
        givenUp: Math.max(0, best - weightedSum(criteria, leader.point)) / (Math.abs(best) || 1),
      }),
  };
}

function withChoice(key: "from" | "to", choice: Choice = {}): Partial<SteadyChange> {
  return Object.keys(choice).length > 0 ? { [key]: choice } : {};
}
