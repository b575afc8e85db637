// What a run has changed since the one before it.
import type { Changes } from "../analysis/steady/changes.ts";
import type { SteadyChange } from "../analysis/types.ts";
import { isInOrder, ruleOf } from "../instance/choice-rule.ts";
import { capitalised, plural } from "../instance/message.ts";
import { describeMove } from "../model/describe.ts";
import { countsInWords } from "./differences.ts";
import type { PackedResult } from "./packed.ts";
import type { ResultView } from "./result-view.ts";

/** Only outranking gives up a plan because another is clearly better. */
const NEWS = {
  outranking: {
    displaced: "A clearly better plan was found.",
    improved: "searching again found a plan that is clearly better than the last recommendation.",
  },
  score: {
    displaced: "A plan with a higher score was found.",
    improved: "searching again found a plan with a higher score than the last recommendation.",
  },
  inOrder: {
    displaced: "Going down the ranked list gives another plan.",
    improved: "going down the ranked list again, with more work, settled some decisions otherwise.",
  },
};

/** What became of the last recommendation, in a sentence or two. */
export function sinceLastRun({ instance, analysis: { changes }, steady }: PackedResult): string | undefined {
  const { displaced, improved } =
    NEWS[isInOrder(instance) ? "inOrder" : ruleOf(instance) === "score" ? "score" : "outranking"];
  if (steady && changes?.reason !== "unchanged") {
    const count = `${plural(steady.changes.length, "decision")} changed.`;
    return {
      kept:
        steady.changes.length > 0
          ? `The last plan still stands, as far as the file allows. ${count}`
          : "The last plan still stands.",
      beaten: `${displaced} ${count}`,
      infeasible: `The last plan no longer meets the requirements. ${count}`,
    }[steady.previous];
  }
  if (!changes) return undefined;
  return {
    unchanged: "Nothing changed. The file is the same, and there was no reason to change the recommendation.",
    improved: `The file is the same, but ${improved}`,
    instanceChanged: isSamePlan(changes)
      ? "The file changed, but the same projects are recommended."
      : "The file changed, and the recommendation with it.",
  }[changes.reason];
}

/** Such as "2 in, 3 out", for a message that has no table of the changes beside it. */
export function changesInCounts(changes: Changes): string {
  return countsInWords(changes, changes.moved?.length ?? 0, "with another start or option");
}

export function isSamePlan({ add, drop, moved = [] }: Changes): boolean {
  return add.length + drop.length + moved.length === 0;
}

/** What is new in the file, and what the last plan breaks of it. None has a full stop. */
export function causesOfChange({ analysis: { changes }, steady }: PackedResult): string[] {
  return [...(changes?.edits ?? []), ...(steady?.broken.map((broken) => `The last plan breaks this: ${broken}`) ?? [])];
}

export interface ChangedDecision {
  id: string;
  label: string;
  /** Such as "Moved from 2027 to 2029". */
  what: string;
  /** In a steady plan: what forced it. */
  because?: string;
}

/** In a steady plan every decision that changed, and in any other those that moved. */
export function changedDecisionsOf({
  data: { instance, analysis, steady },
  indexOf,
  nameOf,
  choiceInWords,
}: ResultView): ChangedDecision[] {
  const changes: (Omit<SteadyChange, "because"> & { because?: string })[] =
    steady?.changes ??
    analysis.changes?.moved?.map((move) => ({ ...move, label: nameOf(move.id), change: "moved" })) ??
    [];
  return changes.map(({ id, label, change, from = {}, to = {}, because }) => {
    const how = choiceInWords(id, to);
    const words = {
      added: how ? `Now funded: ${how}` : "Now funded",
      dropped: "Dropped",
      moved: capitalised(describeMove(instance.projects[indexOf(id)] ?? {}, from, to)),
    };
    return { id, label, what: words[change], because };
  });
}
