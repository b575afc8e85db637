import { FREE } from "../../model/problem.ts";
import { listAt } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Random } from "../random.ts";
import { structureOf } from "../structure.ts";

/**
 * Releases funded decisions, each next to those released before, until about `size` decisions are free to change: those whose
 * choice groups no other holds. So the part is a connected region of the rules, which can be put together again in other ways.
 */
export function aroundInterlocked(
  state: State,
  random: Random,
  size: number,
  mayOpen: (decision: number) => boolean,
): Int32Array {
  const { on, activity, problem } = state;
  const { rows, free, fixed } = problem;
  const { logic, isClique } = structureOf(problem);
  const heldGroupsOf = (decision: number): Int32Array =>
    listAt(logic, decision).filter((row) => isClique[row] === 1 && activity[row] > 0);
  const funded = free.filter((decision) => on[decision] === 1);
  state.work += WORK.neighbourhood + WORK.sweepDecision * free.length;
  const released = new Set<number>();
  /** By group that is still held: how many decisions wait both for it and for one that was released. */
  const ties = new Map<number, number>();
  const open = new Set<number>();
  const release = (holder: number): void => {
    const groups = heldGroupsOf(holder);
    for (const row of groups) released.add(row);
    for (const row of groups) ties.delete(row);
    for (const other of new Set(Array.from(groups).flatMap((row) => [...listAt(rows, row)]))) {
      state.work += WORK.neighbourhoodEntry;
      if (fixed[other] !== FREE || !(on[other] || mayOpen(other))) continue;
      const awaited = heldGroupsOf(other).filter((row) => !released.has(row));
      if (awaited.length === 0) open.add(other);
      for (const row of awaited) ties.set(row, (ties.get(row) ?? 0) + 1 / awaited.length);
    }
  };
  const nextHolder = (): number => {
    let [closest, most] = [-1, 0];
    for (const [row, tie] of ties) {
      const pull = tie * (0.5 + random.next());
      if (pull > most) [closest, most] = [row, pull];
    }
    ties.delete(closest);
    return (
      (closest >= 0 ? listAt(rows, closest).find((each) => on[each] === 1 && fixed[each] === FREE) : undefined) ??
      random.pick(funded)
    );
  };
  for (let left = funded.length; left > 0 && open.size < size; left--) release(nextHolder());
  return Int32Array.from(open).sort();
}
