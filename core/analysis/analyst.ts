import { standingsOf } from "../instance/standing.ts";
import { baselineOf } from "../model/decisions.ts";
import { differenceOf } from "../model/difference.ts";
import { type Evaluator, evaluatorOf } from "../model/evaluate.ts";
import { pack, type Portfolio, unpack } from "../model/portfolio.ts";
import { State } from "../model/state.ts";
import { valuesOf, weightedSum } from "../preference/criteria.ts";
import { bestSumFirst } from "../preference/ranking.ts";
import { beats } from "../preference/relations.ts";
import { thin } from "../preference/thinning.ts";
import { aligned, exchanged, interchangeableSets } from "../proofs/interchangeable.ts";
import { distinct } from "../search/pso/select.ts";
import { pickAlternatives } from "./plans/alternatives.ts";
import { byValueForMoney } from "./plans/value-for-money.ts";
import { stableRange } from "./plans/weights.ts";
import { underOtherWeights } from "./plans/wider-pool.ts";
import { breachesOf } from "./projects/breaches.ts";
import { choiceReasonsFor } from "./projects/choice-reasons.ts";
import { DeadEnds } from "./projects/dead-ends.ts";
import { Exchanges } from "./projects/exchanges.ts";
import { nearMissOf } from "./projects/near-miss.ts";
import { reasonsFor } from "./projects/reasons.ts";
import { funds } from "./projects/reversal.ts";
import { Reversals, type Reverser } from "./projects/reversals.ts";
import { isLarge, type Study } from "./study.ts";
import type { Analysis, Comparison, Interchangeable, ProjectAnalysis, Variant } from "./types.ts";

/** These bound the result's size: ids and totals in all the reversed portfolios, and portfolios in the pool. */
const MOST_ENTRIES = 140_000;
const POOL = { small: 150, large: 50 };

/** Why the recommendation leads: nothing known beats it, every portfolio is beaten, or it changes less than those that beat it. */
export type Leading = "unbeaten" | "leastBeaten" | "kept";

/** Answers the meeting's questions. It first explores, since what it finds may change the recommendation. */
export class Analyst {
  private readonly study: Study;
  private readonly reversals: Reverser;
  private readonly deadEnds: DeadEnds;
  private readonly byHand: State;
  private readonly evaluate: Evaluator;
  private readonly sets: number[][];
  private wider: Portfolio[] = [];
  private surveyed: Portfolio[] = [];

  constructor(study: Study) {
    this.study = study;
    this.reversals = isLarge(study.problem) ? new Exchanges(study) : new Reversals(study);
    this.deadEnds = new DeadEnds(study);
    this.evaluate = evaluatorOf(study.problem.instance, study.problem.constraints);
    this.byHand = byValueForMoney(study);
    this.sets = interchangeableSets(study.problem);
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
    const { reversals, surveyed } = this;
    const [leader] = front;
    reversals.search(leader, [...front, ...surveyed]);
    for (const found of this.deadEnds.examine(leader, front, reversals)) reversals.offer(found);
    return [...new Set([...surveyed, ...reversals.contenders(leader)])];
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
    const [leader] = front;
    this.deadEnds.examine(leader, front, this.reversals);
    const why = reasonsFor(this.study, leader, this.deadEnds, isKept);
    const whyThus = choiceReasonsFor(this.study, leader, isKept);
    const counts = Float64Array.from(problem.instance.projects, (_, project) =>
      front.reduce((count, member) => count + funds(problem, member, project), 0),
    );
    const sets = new Map<number, Interchangeable>();
    this.sets.forEach((projects, set) => {
      const [size, funded] = [projects.length, projects.filter((project) => funds(problem, leader, project)).length];
      const mean = projects.reduce((sum, project) => sum + counts[project], 0) / size;
      for (const project of projects) {
        counts[project] = mean;
        sets.set(project, { set, size, funded });
      }
    });
    let entries = 0;
    const stated = ({ bits, point }: Portfolio): Omit<Variant, "usage"> => {
      const changes = differenceOf(problem, leader.bits, bits);
      entries +=
        changes.add.length + changes.drop.length + 3 * Object.keys(changes.choices ?? {}).length + point.length;
      // These are the search's own totals: the plain evaluator is too slow to run once for each project.
      return { ...changes, values: valuesOf(problem.instance, point) };
    };
    return problem.instance.projects.map(({ id }, project): ProjectAnalysis => {
      const interchangeable = sets.get(project);
      const coreIndex = counts[project] / front.length;
      const explained = {
        id,
        coreIndex,
        ...why(project),
        ...whyThus(project),
        ...(interchangeable && { interchangeable }),
        flipped: null,
      };
      if (standingsOf(problem.instance)[project]) return explained;
      if (!this.reversals.wasSearched(leader, project) || entries > MOST_ENTRIES)
        return { ...explained, leftOut: true };
      const reversed = this.reversalOf(leader, project, interchangeable ? this.sets[interchangeable.set] : []);
      if (!reversed) return explained;
      const ways =
        problem.decisions.hasChoices && !funds(problem, leader, project)
          ? this.reversals.waysToFund(leader, project)
          : [];
      const near = ways.length > 1 ? nearMissOf(this.study, leader, project, reversed, ways) : undefined;
      return { ...explained, flipped: stated(reversed), ...(near && { nearMiss: stated(near) }) };
    });
  }

  /** The best reversal found, or the exchange of the project for one just like it where that is as good. */
  private reversalOf(leader: Portfolio, project: number, alike: number[]): Portfolio | undefined {
    const { problem, criteria } = this.study;
    const found = this.reversals.against(leader, project);
    const other = alike.find((each) => funds(problem, leader, each) !== funds(problem, leader, project));
    if (other === undefined || (found && weightedSum(criteria, found.point) > weightedSum(criteria, leader.point)))
      return found && aligned(problem.decisions, this.sets, found, leader, project);
    return exchanged(problem.decisions, leader, project, other);
  }

  private baseline(): Uint8Array {
    return baselineOf(this.study.problem.instance, this.study.problem.decisions);
  }

  private compare(funded: Uint8Array, leader: Portfolio): Comparison {
    const broken = breachesOf(this.study.problem, this.evaluate(funded));
    return { ...this.variantOf({ ...leader, bits: pack(funded) }, leader), broken };
  }
}
