import { feasibleSet } from "../milp/formulation.ts";
import { decisionsOfProject } from "../model/decisions.ts";
import { withBoundsOnSteps } from "../model/derived.ts";
import { pack } from "../model/portfolio.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { provable } from "../model/risk-rows.ts";
import { State } from "../model/state.ts";
import { exactSystem } from "../proofs/portfolios.ts";
import type { Budget } from "../proofs/tree/budget.ts";
import { Certificate } from "../proofs/tree/certificate.ts";
import { Domain } from "../proofs/tree/domain.ts";
import { Simplex } from "../proofs/tree/simplex.ts";
import type { Outcome } from "../proofs/tree/tree.ts";
import { type Filling, Floors } from "./floors.ts";
import { Mender } from "./mending.ts";
import { searchRemainder } from "./remainder.ts";

/** The way of a project that is left out. Any other way is one of its decisions. */
export const UNFUNDED = -1;

/** "no" is proved, and "yes" is shown by a feasible portfolio. */
export type Answer = "yes" | "no" | "unknown";

/** The work of a short try at mending the witness. */
const SHORT_TRY = 2e6;
/** This part of the work is kept back from hard questions, so that the easy ones further down are still answered. */
const RESERVE = 1 / 6;
/** A hard question gets tries that grow from the first by this factor, up to a part of the work that is left. */
const [FIRST_LONG_TRY, GROWTH, ONE_QUESTION] = [6e6, 6, 1 / 6];
/** With more decisions open than this, mending nearly always settles a question first, and with fewer the tree. The other has this part. */
const [LARGE, LESSER_PART] = [600, 1 / 4];
const NO_GOALS = new Float64Array(0);

/**
 * The projects decided so far, and a witness: a feasible portfolio that agrees with them. It tells whether they can still be
 * completed to a feasible portfolio if one more is decided in some way.
 */
export class Completion {
  /** It agrees with the way that `allows` last said yes to. */
  readonly witness: State;
  /** Only what has been awarded, which need not be feasible by itself. */
  readonly awarded: State;
  private readonly problem: Problem;
  private readonly budget: Budget;
  private readonly reserve: number;
  private readonly domain: Domain;
  private readonly floors: Floors;
  private readonly mender: Mender;
  private relaxation: { simplex: Simplex; certificate: Certificate } | undefined;

  /** Projects are to be decided in the order of `turnOf`. */
  constructor(problem: Problem, turnOf: Int32Array, budget: Budget) {
    const formulation = feasibleSet(provable(problem), "lean");
    this.problem = problem;
    this.budget = budget;
    this.reserve = RESERVE * budget.left;
    this.witness = new State(withBoundsOnSteps(problem));
    this.awarded = new State(problem);
    this.domain = new Domain(exactSystem(formulation, [], formulation.milp.rows), budget);
    this.floors = new Floors(problem, turnOf);
    this.mender = new Mender(this.witness, this.domain.value, budget);
    problem.fixed.forEach((value, decision) => value !== FREE && this.domain.fix(decision, value));
  }

  /** Finds the first witness, or else takes the `known` feasible portfolio. */
  begin(known: Uint8Array | undefined): boolean {
    if (this.domain.propagate() && (this.mendFrom(this.witness.on, 0) || this.search([]) === "yes")) return true;
    if (known) this.witness.load(known);
    return known !== undefined;
  }

  allows(project: number, way: number): Answer {
    const { witness, domain } = this;
    const flips = this.decisionsOf(project).filter((each) => witness.on[each] !== Number(each === way));
    if (flips.length === 0) return "yes";
    if (flips.some((decision) => domain.value[decision] !== FREE)) return "no";
    for (const decision of flips) witness.flip(decision);
    if (witness.isFeasible()) return "yes";
    for (const decision of flips) witness.flip(decision);

    const after = this.with(way, ({ activity }) => activity.slice());
    const filling = this.floors.fillingAfter(project, this.awarded.activity, after, domain.value);
    if (!filling) return "no";
    const [before, mark] = [witness.bits.slice(), domain.fixedCount];
    const answer = this.fix(project, way) ? this.search(filling) : "no";
    domain.undo(mark);
    if (answer !== "yes") witness.load(before);
    return answer;
  }

  /** Some feasible portfolio must agree with it, and with all that was decided before. */
  decide(project: number, way: number): void {
    this.fix(project, way);
    if (way !== UNFUNDED && !this.awarded.on[way]) this.awarded.flip(way);
  }

  /** Looks at what would have been awarded with one more decision. */
  with<Value>(way: number, look: (awarded: State) => Value): Value {
    const { awarded } = this;
    const isNew = way !== UNFUNDED && !awarded.on[way];
    if (isNew) awarded.flip(way);
    const value = look(awarded);
    if (isNew) awarded.flip(way);
    return value;
  }

  private decisionsOf(project: number): number[] {
    return decisionsOfProject(this.problem.decisions, project);
  }

  private fix(project: number, way: number): boolean {
    const { domain } = this;
    for (const decision of this.decisionsOf(project))
      if (domain.value[decision] === FREE) domain.fix(decision, Number(decision === way));
    return domain.propagate();
  }

  /** Makes the witness agree with the domain, if any feasible portfolio does. The cheapest means come first. */
  private search(filling: Filling): Answer {
    const { witness, domain, budget } = this;
    if (budget.isSpent()) return "unknown";
    if (this.mendFrom(witness.on, SHORT_TRY)) return "yes";
    const cheapest = witness.on.slice();
    for (const { decisions, taken } of filling) {
      for (const decision of decisions) cheapest[decision] = 0;
      for (const decision of taken) cheapest[decision] = 1;
    }
    if (filling.length > 0 && this.mendFrom(cheapest, SHORT_TRY)) return "yes";
    const rounded = this.relax()?.map(Math.round);
    if (!rounded) return "no";
    if (this.mendFrom(rounded, SHORT_TRY)) return "yes";
    const isLarge = domain.value.length - domain.fixedCount > LARGE;
    for (let work = FIRST_LONG_TRY; work < ONE_QUESTION * (budget.left - this.reserve); work *= GROWTH) {
      if (this.mendFrom(rounded, isLarge ? work : LESSER_PART * work)) return "yes";
      const outcome = budget.within(isLarge ? LESSER_PART * work : work, () => this.branch());
      if (outcome !== "open") return outcome === "stopped" ? "yes" : "no";
    }
    return "unknown";
  }

  private branch(): Outcome {
    const { witness, problem, domain, budget } = this;
    const visit = (decisions: Uint8Array): boolean => {
      witness.load(pack(decisions));
      return witness.isFeasible();
    };
    return searchRemainder(domain, { decisionCount: problem.decisionCount, visit }, budget);
  }

  /** Starts from these values for the decisions that the domain leaves free. */
  private mendFrom(start: ArrayLike<number>, work: number): boolean {
    const { witness, budget } = this;
    const { value } = this.domain;
    for (const decision of this.problem.free)
      if (witness.on[decision] !== (value[decision] === FREE ? start[decision] : value[decision]))
        witness.flip(decision);
    budget.left -= 4 * value.length;
    return budget.within(work, () => this.mender.mend());
  }

  /** Each decision's level in the linear relaxation. Undefined where that proves the domain empty. */
  private relax(): Float64Array | undefined {
    const { domain, budget } = this;
    const { simplex, certificate } = (this.relaxation ??= {
      simplex: new Simplex(domain, budget, NO_GOALS),
      certificate: new Certificate(domain, budget),
    });
    simplex.solve();
    return certificate.apply(simplex.multipliers, NO_GOALS) && domain.propagate() ? simplex.solution : undefined;
  }
}
