import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { GainTable } from "../moves/gain-table.ts";
import type { Operator } from "../operator.ts";
import { Shortlist } from "../shortlist.ts";
import { WeightedSum } from "../weighted-sum.ts";

/** Swaps are tried between this many funded projects and as many unfunded ones: those nearest to changing sides. */
const CANDIDATES = 20;

/** Offers the neighbours of one member of the archive that has not had its turn, the unbeaten first. */
export const paretoLocalSearch: Operator = {
  name: "neighbours",
  part: "localSearch",
  kind: "neighbours",
  prepare({ problem, criteria, state, archive, random, directions }) {
    const table = new GainTable(state);
    return () => {
      const open = archive.front.filter(({ explored }) => !explored);
      let member = open.length > 0 ? random.pick(open) : undefined;
      if (!member)
        for (const other of archive.beaten) if (!other.explored && (!member || other.sum > member.sum)) member = other;
      if (!member) return;
      const { weights } = member;
      member.explored = true;
      state.load(member.bits);
      table.reset(new WeightedSum(problem, criteria, weights).setPrices(directions.own.sum.prices));
      state.work += WORK.weighEntry * problem.values.length;
      visitNeighbours(state, table.surplus, () => archive.offer(weights));
    };
  },
};

/** Calls `visit` with the state at each feasible flip and swap, better or not. */
function visitNeighbours(state: State, surplus: Float64Array, visit: () => void): void {
  const [adds, drops] = [new Shortlist(CANDIDATES), new Shortlist(CANDIDATES)];
  for (const decision of state.problem.free) {
    if (state.on[decision]) drops.offer(decision, -surplus[decision]);
    else adds.offer(decision, surplus[decision]);
  }
  state.work += WORK.shortlistDecision * surplus.length;
  for (let d = -1; d < drops.length; d++) {
    const mark = d < 0 ? 0 : state.flipLinked(drops.items[d]);
    if (d >= 0 && state.brokenRows === 0) visit();
    for (let a = 0; a < adds.length; a++) {
      if (!state.mayFit(adds.items[a])) continue;
      const inner = state.flipLinked(adds.items[a]);
      if (state.brokenRows === 0) visit();
      state.undo(inner);
    }
    state.undo(mark);
  }
}
