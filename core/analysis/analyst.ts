import type { Allocation } from "../merit/allocation.ts";
import { baselineOf } from "../model/decisions.ts";
import { differenceOf } from "../model/difference.ts";
import { type Evaluator, evaluatorOf } from "../model/evaluate.ts";
import { pack, type Portfolio, unpack } from "../model/portfolio.ts";
import { State } from "../model/state.ts";
import { bestSumFirst } from "../preference/ranking.ts";
import { beats } from "../preference/relations.ts";
import { thin } from "../preference/thinning.ts";
import { aligned, interchangeableSets } from "../proofs/interchangeable.ts";
import { distinct } from "../search/pso/select.ts";
import { pickAlternatives } from "./plans/alternatives.ts";
import { byValueForMoney } from "./plans/value-for-money.ts";
import { stableRange } from "./plans/weights.ts";
import { underOtherWeights } from "./plans/wider-pool.ts";
import { breachesOf } from "./projects/breaches.ts";
import { ByReversal, byTurns, type Explainer } from "./projects/explainer.ts";
import { funds } from "./projects/reversal.ts";
import type { Study } from "./study.ts";
import type { Analysis, Comparison, ProjectAnalysis, Variant } from "./types.ts";

/** This bounds the result's size: the portfolios in the pool. */
const POOL = { small: 150, large: 50 };

/**
 * Why the recommendation leads: nothing known beats it, every portfolio is beaten, it changes less than those that beat it, or
 * another rule of choice than outranking picks it.
 */
export type Leading = "unbeaten" | "leastBeaten" | "kept" | "ruled";

/** Answers the meeting's questions. It first explores, since what it finds may change the recommendation. */
export class Analyst {
  private readonly study: Study;
  private readonly explainer: Explainer;
  private readonly byHand: State;
  private readonly evaluate: Evaluator;
  private readonly sets: number[][];
  private wider: Portfolio[] = [];
  private surveyed: Portfolio[] = [];

  /** Down a ranked list, the `allocation` is the recommendation. */
  constructor(study: Study, allocation?: Allocation) {
    this.study = study;
    this.evaluate = evaluatorOf(study.problem.instance, study.problem.constraints);
    this.byHand = byValueForMoney(study);
    this.sets = interchangeableSets(study.problem);
    this.explainer = allocation ? byTurns(study.problem, allocation) : new ByReversal(study, this.sets);
  }

  /** The best under other weights, and the feasible ones of today's plan and the plan by value for money. It is called first. */
  survey(start: Portfolio): Portfolio[] {
    const today = new State(this.study.problem);
    today.load(pack(this.baseline()));
    this.wider = underOtherWeights(this.study, start);
    const plain = [today, this.byHand].filter((state) => state.isFeasible()).map((state) => state.snapshot());
    return (this.surveyed = [...this.wider, ...plain]);
  }

  /** Returns the feasible portfolios that the answers will name, for the ranking to take in. */
  explore(front: Portfolio[]): Portfolio[] {
    return [...new Set([...this.surveyed, ...this.explainer.explore(front, this.surveyed)])];
  }

  /** `front` is the reported part of the `whole` one, and `others` are the non-dominated portfolios outside it. */
  report(front: Portfolio[], whole: Portfolio[], others: Portfolio[], leading: Leading): Analysis {
    const { problem, criteria } = this.study;
    const { objectives } = problem.instance;
    const [leader] = front;
    const pool = this.poolOf(front, others);
    const rivals = [...front, ...pool].map(({ point }) => point);
    const baseline = this.baseline();
    return {
      projects: this.explainProjects(whole, leading === "kept"),
      baseline: baseline.includes(1) ? this.compare(baseline, leader) : null,
      valueForMoney: this.compare(
        unpack(aligned(problem.decisions, this.sets, this.byHand.snapshot(), leader).bits, problem.decisionCount),
        leader,
      ),
      alternatives: pickAlternatives(
        criteria,
        front.map(({ point }) => point),
      ).map(({ index, objective }) => ({ index, favours: objective === undefined ? null : objectives[objective].id })),
      pool: pool.map((portfolio) => this.variantOf(aligned(problem.decisions, this.sets, portfolio, leader), leader)),
      weightRanges:
        leading === "unbeaten" && objectives.length > 1
          ? objectives.map(({ id }, k) => ({ id, ...stableRange(criteria, k, leader.point, rivals) }))
          : [],
    };
  }

  /** The portfolios to show beside the front. That of highest score is always shown, and so is one that beats it. */
  private poolOf(front: Portfolio[], others: Portfolio[]): Portfolio[] {
    const { problem, criteria } = this.study;
    const candidates = distinct(criteria, others);
    const known = [...front, ...candidates];
    const [highest] = bestSumFirst(criteria, known);
    const beater = known.find(({ point }) => beats(criteria, point, highest.point));
    const wider = new Set(this.wider.map(({ point }) => String(point)));
    const priorityOf = (each: Portfolio): number =>
      each === highest || each === beater ? 2 : Number(wider.has(String(each.point)));
    const most = problem.decisionCount <= 2000 ? POOL.small : POOL.large;
    const kept = Math.min(most, candidates.filter(priorityOf).length);
    candidates.sort((a, b) => priorityOf(b) - priorityOf(a));
    return thin(criteria, candidates, ({ point }) => point, most, kept);
  }

  /** A portfolio as changes to the leader. It need not be feasible under the plan's own limits. */
  variantOf(portfolio: Portfolio, leader: Portfolio): Variant {
    const { problem } = this.study;
    const { values, usage } = this.evaluate(unpack(portfolio.bits, problem.decisionCount));
    return { ...differenceOf(problem, leader.bits, portfolio.bits), values, usage };
  }

  private explainProjects(front: Portfolio[], isKept: boolean): ProjectAnalysis[] {
    const { problem } = this.study;
    const explain = this.explainer.explain(front, isKept);
    const counts = Float64Array.from(problem.instance.projects, (_, project) =>
      front.reduce((count, member) => count + funds(problem, member, project), 0),
    );
    for (const projects of this.sets) {
      const mean = projects.reduce((sum, project) => sum + counts[project], 0) / projects.length;
      for (const project of projects) counts[project] = mean;
    }
    return problem.instance.projects.map(({ id }, project) => ({
      id,
      coreIndex: counts[project] / front.length,
      ...explain(project),
    }));
  }

  private baseline(): Uint8Array {
    return baselineOf(this.study.problem.instance, this.study.problem.decisions);
  }

  private compare(funded: Uint8Array, leader: Portfolio): Comparison {
    const broken = breachesOf(this.study.problem, this.evaluate(funded));
    return { ...this.variantOf({ ...leader, bits: pack(funded) }, leader), broken };
  }
}
