// How one plan differs from another, in words. `model/difference.ts` works that out.
import { formatAmount } from "../instance/amounts.ts";
import { type Instance, labelOf, own } from "../instance/instance.ts";
import { listOf, quote } from "../instance/message.ts";
import { describeMove } from "../model/describe.ts";
import { type Difference, movedIn } from "../model/difference.ts";
import { changeOf } from "./effects.ts";
import { signed } from "./format.ts";
import type { Totals } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { costResourceOf } from "./totals.ts";

/** Such as "2 in, 3 out, 1 changed". */
export function countsInWords(
  { add, drop }: Pick<Difference, "add" | "drop">,
  moved: number,
  movedAs: string = "changed",
): string {
  const counts = { in: add.length, out: drop.length, [movedAs]: moved };
  const parts = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? `${formatAmount(count)} ${word}` : []));
  return parts.join(", ") || "no change";
}

export function differenceInWords(difference: Difference): string {
  return countsInWords(difference, movedIn(difference).length);
}

/** Such as `pool moved from 2027 to 2029`, for each project that a plan carries out otherwise than the first one does. */
export function movesInWords({ data, indexOf, outlineAt, differenceAt }: ResultView, index: number): string[] {
  return movedIn(differenceAt(index)).map((id) => {
    const [from = {}, to = {}] = [0, index].map((at) => own(outlineAt(at).choices, id));
    return `${id} ${describeMove(data.instance.projects[indexOf(id)], from, to)}`;
  });
}

/** Such as "Capital +$2m", for each resource whose use differs. */
export function useChangesInWords({ resources }: Instance, from: Totals | undefined, to: Totals): string[] {
  return resources.flatMap((resource) => {
    const change = changeOf(own(from, resource.id), to[resource.id]);
    return change ? `${labelOf(resource)} ${signed(change, resource.unit)}` : [];
  });
}

const MOST_NAMED = 2;
const ordered = new WeakMap<string[], string[]>();

/** All that a plan changes beside one project, dearest first, such as `adds "Pier", and drops "Tram" and 2 more`. */
export function otherChangesInWords(view: ResultView, difference: Difference, id: string): string {
  const clause = (verb: string, ids: string[]): string[] => {
    const others = byCost(view, ids).filter((each) => each !== id);
    const names = others
      .slice(0, others.length > MOST_NAMED + 1 ? MOST_NAMED : undefined)
      .map((each) => quote(view.nameOf(each)));
    const more = others.length > names.length ? [`${formatAmount(others.length - names.length)} more`] : [];
    return others.length > 0
      ? [`${others.length < ids.length ? "also " : ""}${verb} ${listOf([...names, ...more])}`]
      : [];
  };
  const hasOptions = view.decisions.modes.length > view.data.instance.projects.length;
  const clauses = [
    ...clause("adds", difference.add),
    ...clause("drops", difference.drop),
    ...clause(hasOptions ? "changes" : "moves", movedIn(difference)),
  ];
  if (clauses.length < 2) return clauses.at(0) ?? "changes nothing else";
  return clauses.length > 2 ? `${clauses[0]}; ${clauses[1]}; and ${clauses[2]}` : clauses.join(", and ");
}

/** Thousands of reasons may speak of one plan, whose lists are then sorted once. */
function byCost({ planAt, indexOf }: ResultView, ids: string[]): string[] {
  if (ids.length < 2) return ids;
  let sorted = ordered.get(ids);
  if (!sorted) {
    const { instance, amounts } = planAt(0);
    const costOf = (id: string): number => amounts[indexOf(id)].costs[costResourceOf(instance).id];
    ordered.set(ids, (sorted = ids.toSorted((a, b) => costOf(b) - costOf(a))));
  }
  return sorted;
}
