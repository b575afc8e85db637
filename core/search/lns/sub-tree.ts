import { feasibleSet } from "../../milp/formulation.ts";
import type { Deadline } from "../../milp/solver.ts";
import type { State } from "../../model/state.ts";
import { subproblemOf } from "../../model/subproblem.ts";
import { WORK } from "../../model/work.ts";
import { withCliques } from "../../proofs/cliques.ts";
import { exactSystem } from "../../proofs/portfolios.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { Tree } from "../../proofs/tree/tree.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** The tree works in whole numbers, so a weighted sum is scaled to have this as the total of its sizes. */
const WHOLE = 2 ** 40;

/**
 * The provers' branch and bound as a searcher, over some of the decisions. It has no cuts or heuristics, but a node takes
 * microseconds. It moves the state to each better portfolio that it finds.
 */
export class SubTree {
  private readonly state: State;
  private readonly open: Int32Array;
  private readonly tree: Tree;
  private readonly budget: Budget;

  /** `open` is in ascending order, and the state is feasible. */
  constructor(state: State, sum: WeightedSum, open: Int32Array, deadline: Deadline) {
    const subproblem = subproblemOf(state, open);
    const { original, values, objectiveCount } = subproblem;
    const worth = Float64Array.from(original, (item) => sum.worth[item]);
    const scale = WHOLE / (worth.reduce((size, each) => size + Math.abs(each), 0) || 1);
    // One objective has whole units of its own, which prune more.
    const amounts = objectiveCount === 1 ? values : worth.map((each) => Math.round(each * scale));
    const total = (): number => original.reduce((sofar, item, at) => sofar + amounts[at] * state.on[item], 0);
    const least = Float64Array.of(total() + 1);
    const visit = (decisions: Uint8Array): boolean => {
      open.forEach((decision, at) => decisions[at] !== state.on[decision] && state.step(decision));
      if (total() >= least[0] && state.isFeasible()) least[0] = total() + 1;
      else state.undo(0);
      state.keep();
      return false;
    };
    const formulation = feasibleSet(subproblem, "lean");
    const system = exactSystem(
      formulation,
      [formulation.sum([...amounts.keys()], amounts)],
      withCliques(formulation.milp.rows),
    );
    const region = { least, scale: Float64Array.of(amounts.reduce((size, each) => size + Math.abs(each), 1)) };
    this.state = state;
    this.open = open;
    this.budget = new Budget(0, deadline);
    this.tree = Tree.of(system, { region, decisionCount: open.length, visit }, this.budget);
    state.work += WORK.subproblemEntry * system.rows.index.length;
  }

  /** Searches where the `held` decisions, which are open ones, have the given values. Returns whether it finished within the work. */
  search(work: number, held: [decision: number, value: number][] = []): boolean {
    const { tree, budget } = this;
    const mark = tree.domain.fixedCount;
    for (const [decision, value] of held) tree.domain.fix(this.open.indexOf(decision), value);
    budget.left = work / WORK.provers;
    const { outcome } = budget.within(budget.left, () => tree.search());
    tree.domain.undo(mark);
    this.state.work += work - WORK.provers * budget.left;
    return outcome === "exhausted";
  }
}
