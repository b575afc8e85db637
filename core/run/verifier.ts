import { loadHighs } from "../milp/highs.ts";
import { provePareto } from "../proofs/pareto.ts";
import type { Prover, Verdict } from "../proofs/refutation.ts";
import type { Deadline } from "../milp/solver.ts";
import { proveUnbeaten } from "../proofs/unbeaten.ts";
import type { Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import type { Criteria } from "../preference/criteria.ts";
import { beats } from "../preference/relations.ts";
import { Challenger } from "../search/challenger.ts";
import { uses } from "../search/context.ts";
import { deriveSeed, Random } from "../search/random.ts";
import type { Pool } from "./pool.ts";
import { budgetsOf } from "./effort.ts";
import type { Checks } from "./result.ts";

const MOST_ROUNDS = 40;
const MOST_PROOFS = 4;
/** The part of the challenge's budget for one attack on a would-be recommendation. The rest of the front shares a half. */
const HARD = 1 / 5;

/** Tries to beat the recommendation, and then to prove that nothing does. What it finds enters the pool. */
export class Verifier {
  private readonly problem: Problem;
  private readonly criteria: Criteria;
  private readonly pool: Pool;
  private readonly deadline: Deadline;
  /** The most work that each portfolio has withstood. */
  private readonly withstood = new Map<Portfolio, number>();
  private readonly proofs = new Map<Portfolio, Checks>();
  private challenger: Challenger | undefined;
  private attempts = 0;

  constructor(problem: Problem, criteria: Criteria, pool: Pool, deadline: Deadline) {
    this.problem = problem;
    this.criteria = criteria;
    this.pool = pool;
    this.deadline = deadline;
  }

  /** The checks of the pool's recommendation as it stands afterwards. It may be run again after new entries. */
  async run(): Promise<Checks> {
    const { pool } = this;
    for (let round = 0; round < MOST_ROUNDS && !this.deadline.expired(); round++) {
      const rivals = this.challenge();
      if (rivals.length === 0) rivals.push(...(await this.prove(pool.front[0].member)));
      if (rivals.length === 0) break;
      pool.enter(rivals);
    }
    const { member, strict } = pool.front[0];
    const checks = this.proofs.get(member) ?? {
      pareto: "notProved",
      unbeaten: "notRefuted",
      challenged: this.withstood.has(member),
    };
    return strict > 0 ? { ...checks, unbeaten: "beaten" } : checks;
  }

  private challenge(): Portfolio[] {
    const { problem, criteria, pool, withstood } = this;
    const settings = problem.instance.search;
    if (!uses(settings, "challenge") || criteria.count === 1 || pool.front[0].strict > 0) return [];
    const random = new Random(deriveSeed(settings.seed, -1));
    const challenger = (this.challenger ??= new Challenger(problem, criteria, random, pool.front[0].member));
    const budget = budgetsOf(problem).challengeWork;
    const rivals: Portfolio[] = [];
    let hasLeader = false;
    const reported = pool.reported();
    const light = 1 / (2 * reported.length + 10);
    for (const { member } of reported) {
      const isSpent = challenger.work + pool.work > budget;
      if ((hasLeader && isSpent) || this.deadline.expired()) break;
      if (rivals.some(({ point }) => beats(criteria, point, member.point))) continue;
      const work = budget * (hasLeader || challenger.work > 2 * budget ? light : HARD);
      const rival =
        (withstood.get(member) ?? 0) < 0.9 * work ? challenger.attack(member, pool.portfolios, work) : undefined;
      if (rival) rivals.push(rival);
      else {
        withstood.set(member, Math.max(work, withstood.get(member) ?? 0));
        hasLeader = true;
      }
    }
    return rivals;
  }

  /** Records what can be proved of the portfolio, or returns one that beats it. */
  private async prove(portfolio: Portfolio): Promise<Portfolio[]> {
    const { problem, criteria, deadline } = this;
    if (!uses(problem.instance.search, "proofs") || this.proofs.has(portfolio) || ++this.attempts > MOST_PROOFS)
      return [];
    const { proofNodes, proofEntries } = budgetsOf(problem);
    const limits = { nodes: proofNodes, deadline };
    const prover: Prover = { highs: await loadHighs(), problem, criteria, limits, mostEntries: proofEntries };
    const pareto = provePareto(prover, portfolio);
    if (pareto.status === "refuted") return [pareto.by];
    const isWorthProving = pareto.status === "proved" && criteria.count > 1 && this.pool.front[0].strict === 0;
    const unbeaten = isWorthProving
      ? proveUnbeaten({ ...prover, limits: { nodes: proofNodes / 4, deadline } }, portfolio)
      : pareto;
    if (unbeaten.status === "refuted") return [unbeaten.by];
    this.proofs.set(portfolio, {
      pareto: pareto.status === "proved" ? "proved" : "notProved",
      unbeaten: unbeaten.status === "proved" && (isWorthProving || criteria.count === 1) ? "proved" : "notRefuted",
      challenged: true,
      ...this.boundOf(portfolio, pareto),
    });
    return [];
  }

  private boundOf({ point }: Portfolio, pareto: Verdict): Pick<Checks, "bound"> {
    const lead = pareto.status === "open" ? pareto.lead : 0;
    if (point.length > 1 || lead === Infinity) return {};
    const [units] = this.problem.unitsPerValue;
    const best =
      (Math.round(point[0] * units) + Math.floor(Math.max(0, lead) * this.criteria.reach[0] * units)) / units;
    return { bound: this.problem.instance.objectives[0].goal === "min" ? 0 - best : best };
  }
}
