import { isSettled } from "../../merit/allocation.ts";
import { Deadline } from "../../milp/solver.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { type Criteria, weightedSum } from "../../preference/criteria.ts";
import { beats, dominates, SAME_SCORE } from "../../preference/relations.ts";
import { boundScore, type ScoreBound } from "../../proofs/bound.ts";
import { provePareto } from "../../proofs/pareto.ts";
import { isRounded } from "../../proofs/portfolios.ts";
import { exactPoints, type Prover, type Verdict } from "../../proofs/rivals.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { proveUnbeaten } from "../../proofs/unbeaten.ts";
import { Challenger } from "../../search/challenge/challenger.ts";
import { uses } from "../../search/context.ts";
import { deriveSeed, Random } from "../../search/random.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import type { Pool } from "./pool.ts";
import type { Checks } from "../result/result.ts";

const MOST_CHALLENGES = 40;
/** The part of the challenge's budget for one attack on a would-be recommendation. The rest of the front shares a half. */
const HARD = 1 / 5;
/** Past this many free decisions times objectives squared, a proof on several objectives has no chance. */
const MOST_PROVABLE = 40_000;
/** The work for refuting each further member of the front, once the first has fallen. */
const QUICK_PROOF = 2e7;
/** Every run gets a bound. This much work on it is done even when proofs are off or the time is up. */
const LEAST_BOUND_WORK = 5e7;

interface Proofs {
  pareto: boolean;
  unbeaten: boolean;
}

/** A try at both proofs about one portfolio, and the work that it took. */
export interface ProofAttempt {
  pareto: Verdict;
  unbeaten?: Verdict;
  work: number;
}

export function attemptProofs(prover: Prover, portfolio: Portfolio, mayBeUnbeaten: boolean): ProofAttempt {
  const before = prover.budget.left;
  const pareto = provePareto(prover, portfolio);
  const unbeaten = pareto.status === "proved" && mayBeUnbeaten ? proveUnbeaten(prover, portfolio) : undefined;
  return { pareto, unbeaten, work: before - prover.budget.left };
}

function mayProve({ instance }: Problem, isComplete: boolean): boolean {
  return isComplete || uses(instance.search, "proofs");
}

export function boundFrom(
  { problem, criteria }: Compiled,
  start: Portfolio,
  deadline: Deadline,
  isComplete: boolean,
): ScoreBound {
  const budget =
    mayProve(problem, isComplete) && !deadline.expired()
      ? new Budget(budgetsOf(problem).boundWork, deadline)
      : new Budget(LEAST_BOUND_WORK, new Deadline());
  return boundScore({ problem, criteria, budget }, start);
}

/** Tries to beat the recommendation, and then to prove that nothing does. What it finds enters the pool. */
export class Verifier {
  private readonly problem: Problem;
  private readonly criteria: Criteria;
  private readonly pool: Pool;
  private readonly deadline: Deadline;
  private readonly isComplete: boolean;
  private readonly mayProve: boolean;
  private readonly prover: Prover;
  /** The most work that each would-be recommendation has withstood. */
  private readonly withstood = new Map<Portfolio, number>();
  private readonly proofs = new Map<Portfolio, Proofs>();
  private readonly attempts = new Map<Portfolio, ProofAttempt>();
  private challenger: Challenger | undefined;
  private bound: ScoreBound | undefined;

  /** `isComplete`: every portfolio was tried, so the pool holds the whole Pareto front. */
  constructor(problem: Problem, criteria: Criteria, pool: Pool, deadline: Deadline, isComplete: boolean = false) {
    this.problem = problem;
    this.criteria = criteria;
    this.pool = pool;
    this.deadline = deadline;
    this.isComplete = isComplete;
    this.mayProve = mayProve(problem, isComplete);
    this.prover = { problem, criteria, budget: new Budget(budgetsOf(problem).proofWork, deadline) };
  }

  get proofWork(): number {
    return this.prover.budget.left;
  }

  /** Whether the recommendation, if it stands, will need a search for proofs on several objectives. */
  get needsProofs(): boolean {
    const { criteria, pool, prover } = this;
    if (criteria.count === 1 || this.isComplete || pool.leading !== "unbeaten") return false;
    return this.hasChance() && !this.proofs.has(pool.front[0].member) && !prover.budget.isSpent();
  }

  /** Takes an attempt on the recommendation that was made elsewhere, in place of its own. */
  takeOver(attempt: ProofAttempt): void {
    this.attempts.set(this.pool.front[0].member, attempt);
    this.prover.budget.left -= attempt.work;
  }

  /** The checks of the pool's recommendation as it stands afterwards. It may be run again after new entries. */
  run(known?: ScoreBound, isProving: boolean = true): Checks {
    const { pool, deadline, prover, isComplete } = this;
    const bound = (this.bound ??= this.adopt(known ?? boundFrom(prover, pool.highestScoring(), deadline, isComplete)));
    for (let round = 0; !deadline.expired(); round++) {
      const found = this.isComplete || round >= MOST_CHALLENGES ? [] : this.challenge();
      const rivals = found.length > 0 || !isProving ? found : this.prove(bound);
      if (rivals.length === 0) break;
      const before = pool.work;
      pool.enter(rivals);
      if (rivals !== found) this.prover.budget.left -= pool.work - before;
    }
    return this.checksOf(pool.front[0].member, bound);
  }

  private hasChance(): boolean {
    const { count } = this.criteria;
    return (
      this.mayProve &&
      (count === 1 ? this.bound?.isClosed === true : this.problem.free.length * count ** 2 <= MOST_PROVABLE)
    );
  }

  private checksOf(leader: Portfolio, bound: ScoreBound): Checks {
    const { problem, criteria, pool } = this;
    const exactPoint = exactPoints(problem);
    const point = exactPoint(leader);
    const isKept = pool.leading === "kept";
    const proofs = isKept ? undefined : (this.proofs.get(leader) ?? this.evident(leader, bound));
    const isBeaten =
      pool.front[0].strict > 0 &&
      pool.portfolios.some(
        (rival) => beats(criteria, rival.point, leader.point) && beats(criteria, exactPoint(rival), point),
      );
    const recommended = weightedSum(criteria, point);
    const best = Math.max(recommended, weightedSum(criteria, exactPoint(pool.highestScoring())));
    const isByRule = pool.allocation ? isSettled(pool.allocation) : bound.score - recommended <= SAME_SCORE;
    return {
      pareto: proofs?.pareto ? "proved" : "notProved",
      unbeaten: isBeaten ? "beaten" : proofs?.unbeaten ? "proved" : "notRefuted",
      challenged:
        this.isComplete ||
        this.withstood.has(leader) ||
        (uses(problem.instance.search, "challenge") && proofs?.unbeaten === true),
      ...(isKept && { keptSteady: true }),
      ...(pool.isKeptInCycle && { inCycle: true }),
      ...(criteria.rule !== "outranking" && { rule: isByRule ? "proved" : "notProved" }),
      ...(bound.total !== undefined && {
        bound: problem.instance.objectives[0].goal === "min" ? 0 - bound.total : bound.total,
      }),
      score: { recommended, bound: bound.score, best },
    };
  }

  private adopt(bound: ScoreBound): ScoreBound {
    if (this.mayProve && !this.deadline.wasHit) this.pool.enterIfNew([bound.best]);
    return bound;
  }

  private challenge(): Portfolio[] {
    const { problem, criteria, pool, withstood } = this;
    const settings = problem.instance.search;
    if (!uses(settings, "challenge") || criteria.count === 1 || pool.leading === "leastBeaten") return [];
    const random = new Random(deriveSeed(settings.seed, -1));
    const challenger = (this.challenger ??= new Challenger(problem, criteria, random));
    const budget = budgetsOf(problem).challengeWork;
    const rivals: Portfolio[] = [];
    let hasLeader = false;
    const reported = pool.reported().filter(({ strict }) => strict === 0);
    const light = 1 / (2 * reported.length + 10);
    for (const { member } of reported) {
      const isSpent = challenger.work + pool.work > budget;
      if ((hasLeader && isSpent) || this.deadline.expired()) break;
      if (rivals.some(({ point }) => beats(criteria, point, member.point))) continue;
      const work = budget * (hasLeader || challenger.work > 2 * budget ? light : HARD);
      const attack = (): Portfolio | undefined =>
        (hasLeader ? undefined : challenger.attackNearby(member, work)) ??
        challenger.attack(member, pool.portfolios, work);
      const isTested = hasLeader ? pool.reporter.hasWithstood(member) : (withstood.get(member) ?? 0) >= 0.9 * work;
      const rival = isTested ? undefined : attack();
      if (rival) rivals.push(rival);
      else {
        if (!hasLeader) withstood.set(member, Math.max(work, withstood.get(member) ?? 0));
        pool.reporter.noteWithstood(member);
        hasLeader = true;
      }
    }
    return rivals;
  }

  /** What needs no search of its own: it follows from enumeration, or with one objective from the bound. */
  private evident(portfolio: Portfolio, { total }: ScoreBound): Proofs | undefined {
    const { problem, criteria, pool } = this;
    if (isRounded(problem) || !this.mayProve) return undefined;
    if (total !== undefined) {
      const best = Float64Array.of(total);
      return { pareto: !dominates(criteria, best, portfolio.point), unbeaten: !beats(criteria, best, portfolio.point) };
    }
    if (!this.isComplete) return undefined;
    const isFree = (relation: typeof beats): boolean =>
      !pool.portfolios.some(({ point }) => relation(criteria, point, portfolio.point));
    return { pareto: isFree(dominates), unbeaten: isFree(beats) };
  }

  /** Records what can be proved of the recommendation, or returns portfolios that beat it and its likely successors. */
  private prove(bound: ScoreBound): Portfolio[] {
    const { criteria, prover, pool } = this;
    const { budget } = prover;
    const [{ member: leader, strict }, ...others] = pool.front;
    if (pool.leading === "kept" || this.proofs.has(leader) || this.evident(leader, bound) || !this.hasChance())
      return [];
    if (!this.attempts.has(leader) && budget.isSpent()) return [];
    const { pareto, unbeaten } = this.attempts.get(leader) ?? attemptProofs(prover, leader, strict === 0);
    this.proofs.set(leader, { pareto: pareto.status === "proved", unbeaten: unbeaten?.status === "proved" });
    if (pareto.status === "refuted") return [pareto.by];
    if (unbeaten?.status !== "refuted") return [];
    const rivals = [unbeaten.by];
    for (const { member } of others) {
      if (rivals.some(({ point }) => beats(criteria, point, member.point))) continue;
      const verdict = budget.within(QUICK_PROOF, () => proveUnbeaten(prover, member));
      if (verdict.status !== "refuted") break;
      rivals.push(verdict.by);
    }
    return rivals;
  }
}
