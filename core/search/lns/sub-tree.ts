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

/** A part of a tree: the values that some of its columns are held to. */
export type Held = [column: number, value: number][];

/**
 * The provers' branch and bound as a searcher, over some of the decisions. It has no cuts or heuristics, but a node takes
 * microseconds. It moves the state to each better portfolio that it finds.
 */
export class SubTree {
  private readonly state: State;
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
    this.budget = new Budget(0, deadline);
    this.tree = Tree.of(system, { region, decisionCount: open.length, visit }, this.budget);
    state.work += WORK.subproblemEntry * system.rows.index.length;
  }

  /** Cuts the tree into about `count` parts, always splitting the most promising one, and lists them in that order. */
  divide(count: number, work: number): Held[] {
    const { tree, budget } = this;
    const nodeAt = (held: Held): { held: Held; margin: number; column: number }[] => {
      const peeked = this.holding(held, () => tree.peek());
      return peeked ? [{ held, ...peeked }] : [];
    };
    return this.spending(work, () => {
      const nodes = nodeAt([]);
      while (nodes.length < count && !budget.isSpent()) {
        const at = nodes.findIndex(({ column }) => column >= 0);
        if (at < 0) break;
        const [{ held, column }] = nodes.splice(at, 1);
        nodes.push(...[1, 0].flatMap((value) => nodeAt([...held, [column, value]])));
        nodes.sort((a, b) => b.margin - a.margin);
      }
      return nodes.map(({ held }) => held);
    });
  }

  /** Searches the whole tree, or one part of it. Returns whether it finished within the work. */
  search(work: number, held: Held = []): boolean {
    return this.spending(work, () => this.holding(held, () => this.tree.search().outcome === "exhausted"));
  }

  private holding<Value>(held: Held, action: () => Value): Value {
    const { domain } = this.tree;
    const mark = domain.fixedCount;
    for (const [column, value] of held) domain.fix(column, value);
    const value = action();
    domain.undo(mark);
    return value;
  }

  private spending<Value>(work: number, action: () => Value): Value {
    const { budget } = this;
    budget.left = work / WORK.provers;
    const value = budget.within(budget.left, action);
    this.state.work += work - WORK.provers * budget.left;
    return value;
  }
}
