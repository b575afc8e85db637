import { FREE } from "../../model/problem.ts";
import { Pseudocosts, weightiest, WHOLE } from "./branching.ts";
import type { Budget } from "./budget.ts";
import { Certificate, type Multipliers } from "./certificate.ts";
import { depthFirst, type Subtree } from "./depth-first.ts";
import { Domain } from "./domain.ts";
import { type Box, type Cut, Edge, type Region } from "./region.ts";
import { Simplex } from "./simplex.ts";
import { restricted, type System } from "./system.ts";

export interface Query {
  region: Region;
  /** The first columns are the decisions; the others follow from them. */
  decisionCount: number;
  /** Judges decisions exactly, and returns true to stop. It also sees some that break a row or miss the region. */
  visit(decisions: Uint8Array): boolean;
  /** Decisions near which to look first. */
  favoured?: Uint8Array;
}

/** "exhausted": every solution in the region was visited. "open": the budget ran out first. */
export type Outcome = "exhausted" | "stopped" | "open";

/** What a tree shares with the smaller ones that it grows. */
interface Shared {
  query: Query;
  budget: Budget;
  edge: Edge;
  pseudocosts: Pseudocosts;
  decisions: Uint8Array;
  outcome: Outcome;
  /** The most that the first goal can reach in the parts left open. */
  unexplored: number;
  /** The least depth at which a branch has been finished, and the work that is left when the search is judged by that. */
  finishedAt: number;
  reviewAt: number;
}

/** A search that has finished no branch above this depth has seen about a billionth of its tree. */
const HOPELESS_DEPTH = 30;
/** A system of more columns than this is rebuilt once a third of them or fewer are free. */
const SMALL = 60;
/** The relaxation is solved again, up to this often, while what it proves moves its own solution. */
const MOST_PASSES = 4;

/**
 * Depth-first branch and bound. It branches on columns, and on the goals' totals where the region is not a box. A node
 * is given up only on exact propagation, on a checked certificate, or when its best totals lie outside the region.
 */
export class Tree {
  readonly domain: Domain;
  private readonly shared: Shared;
  private readonly certificate: Certificate;
  private simplex: Simplex | undefined;
  /** The relaxation's margin at the node that was last entered, or 0 if that node was given up. */
  private margin = 0;

  static of(system: System, query: Query, budget: Budget): Tree {
    return new Tree(system, {
      query,
      budget,
      edge: new Edge(query.region, budget),
      pseudocosts: new Pseudocosts((system.original.at(-1) ?? 0) + 1),
      decisions: new Uint8Array(query.decisionCount),
      outcome: "open",
      unexplored: Infinity,
      finishedAt: Infinity,
      reviewAt: 0,
    });
  }

  private constructor(system: System, shared: Shared) {
    this.shared = shared;
    this.domain = new Domain(system, shared.budget);
    this.certificate = new Certificate(this.domain, shared.budget);
    shared.budget.left -= 5000 + 150 * (system.rows.index.length + 4 * system.lower.length);
  }

  /**
   * Searches what the domain allows, and leaves it as it was. `head` is tried before any relaxation is solved. After the `trial`
   * part of its work, a search that is still far too deep to finish gives up the rest.
   */
  search(head?: Multipliers, trial: number = 1): { outcome: Outcome; unexplored: number } {
    const { shared, domain } = this;
    const floor = shared.query.region.least.slice();
    const box = { floor, ceiling: floor.map(() => Infinity) };
    const mark = domain.fixedCount;
    const reviewAt = (1 - trial) * shared.budget.left;
    Object.assign(shared, { outcome: "exhausted", unexplored: -Infinity, finishedAt: Infinity, reviewAt });
    domain.reviewAll();
    if (this.settle(box) && (!head || this.certificate.apply(head, box.ceiling))) depthFirst(this.enter(box, 0));
    domain.undo(mark);
    return { outcome: shared.outcome, unexplored: shared.unexplored };
  }

  /** Works on a node, and returns what is left to search below it. The caller undoes what this fixes. */
  private enter(box: Box, depth: number): Subtree | void {
    const { domain, shared } = this;
    const { budget, query } = shared;
    const { original } = domain.system;
    this.margin = 0;
    if (!this.settle(box)) return;
    for (let passes = 0; ; passes++) {
      const firstFree = domain.value.indexOf(FREE);
      if (firstFree < 0 || original[firstFree] >= query.decisionCount) return this.visit();
      if (budget.left < shared.reviewAt && shared.finishedAt > HOPELESS_DEPTH) budget.left = Math.min(0, budget.left);
      if (budget.isSpent()) return this.leaveOpen(box);
      if (original.length > SMALL && 3 * domain.fixedCount > 2 * original.length) return this.shrink(box, depth);
      const simplex = (this.simplex ??= new Simplex(domain, budget, query.region.scale, query.favoured));
      if (passes === MOST_PASSES || (passes > 0 && !this.hasLeft(simplex.solution)))
        return this.branch(simplex, box, depth);
      simplex.solve();
      const isAlive = this.certificate.apply(simplex.multipliers, box.ceiling) && this.settle(box);
      this.margin = isAlive ? simplex.margin : 0;
      if (!isAlive) return;
    }
  }

  private *branch(simplex: Simplex, box: Box, depth: number): Subtree {
    const { domain, shared } = this;
    const { budget, pseudocosts } = shared;
    const { solution, margin } = simplex;
    const cut = this.cutOf(simplex, box);
    let column = cut ? -1 : pseudocosts.choose(domain, solution);
    if (!cut && column < 0) {
      this.visit(solution);
      column = weightiest(domain);
      budget.left -= 6 * domain.system.rows.index.length;
    }
    budget.left -= 1500 + 6 * solution.length;
    const [mark, level] = [domain.fixedCount, cut ? 1 : solution[column]];
    for (const side of level > 0.5 ? [1, 0] : [0, 1]) {
      if (shared.outcome === "stopped") break;
      const part = { floor: box.floor.slice(), ceiling: box.ceiling.slice() };
      if (!cut) domain.fix(column, side);
      else if (side === 1) part.floor[cut.goal] = cut.at + 1;
      else part.ceiling[cut.goal] = cut.at;
      yield this.enter(part, depth + 1);
      shared.finishedAt = Math.min(shared.finishedAt, depth);
      domain.undo(mark);
      if (!cut) pseudocosts.record(domain.system.original[column], side, level, margin - this.margin);
    }
    this.margin = margin;
  }

  /** Lets the rows, the box and the region narrow one another. False when nothing is left. */
  private settle(box: Box): boolean {
    const { domain, shared } = this;
    const { floor, ceiling } = box;
    const { offset } = domain.system;
    for (;;) {
      for (let goal = 0; goal < floor.length; goal++) {
        floor[goal] = Math.max(floor[goal], shared.query.region.least[goal], offset[goal] + domain.least[goal]);
        domain.boundGoal(goal, floor[goal], ceiling[goal]);
      }
      if (!domain.propagate()) return false;
      for (let goal = 0; goal < floor.length; goal++)
        ceiling[goal] = Math.min(ceiling[goal], offset[goal] + domain.most[goal]);
      const outcome = shared.edge.narrow(box);
      if (outcome !== "raised") return outcome === "same";
    }
  }

  /** Goes on in a system of the free columns alone, where each node costs less. */
  private *shrink(box: Box, depth: number): Subtree {
    const { domain, shared } = this;
    this.writeDecisions();
    shared.budget.left -= 10 * domain.system.rows.index.length;
    const tree = new Tree(restricted(domain.system, domain.value), shared);
    yield tree.enter(box, depth + 1);
    this.margin = tree.margin;
  }

  private visit(solution?: Float64Array): void {
    const { shared } = this;
    this.writeDecisions(solution);
    shared.budget.left -= 200 + 10 * shared.decisions.length;
    if (shared.query.visit(shared.decisions)) shared.outcome = "stopped";
  }

  private writeDecisions(solution?: Float64Array): void {
    const { value, system } = this.domain;
    const { decisions } = this.shared;
    for (let column = 0; system.original[column] < decisions.length; column++)
      decisions[system.original[column]] = Number(
        value[column] === FREE ? (solution?.[column] ?? 0) > 0.5 : value[column],
      );
  }

  private leaveOpen({ ceiling }: Box): void {
    this.shared.outcome = "open";
    this.shared.unexplored = Math.max(this.shared.unexplored, ceiling[0] ?? Infinity);
  }

  /** Whether columns have been fixed away from the solution. */
  private hasLeft(solution: Float64Array): boolean {
    const { value } = this.domain;
    for (let column = 0; column < value.length; column++)
      if (value[column] !== FREE && Math.abs(value[column] - solution[column]) > WHOLE) return true;
    return false;
  }

  /** A cut through the box, where the relaxation's totals miss the region by much. */
  private cutOf({ solution, margin, multipliers }: Simplex, box: Box): Cut | undefined {
    const { query, budget, edge } = this.shared;
    if (!query.region.holds) return undefined;
    const { offset, rows } = this.domain.system;
    const totals = offset.slice();
    for (let goal = 0; goal < totals.length; goal++)
      for (let at = rows.start[goal]; at < rows.start[goal + 1]; at++)
        totals[goal] += rows.value[at] * solution[rows.index[at]];
    const prices = new Float64Array(totals.length);
    multipliers.rows.forEach((row, at) => row < prices.length && (prices[row] = Math.abs(multipliers.factors[at])));
    budget.left -= 400 + 2 * rows.start[totals.length];
    return edge.cut(box, totals, Math.min(2 * margin, query.region.nearMiss ?? 0), prices);
  }
}
