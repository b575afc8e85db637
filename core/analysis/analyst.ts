import { labelOf } from "../instance/instance.ts";
import { quote } from "../instance/message.ts";
import { exceeds } from "../model/decimal.ts";
import { constraintWording } from "../model/describe.ts";
import { type Evaluator, evaluatorOf } from "../model/evaluate.ts";
import { isFunded, pack, type Portfolio, unpack } from "../model/portfolio.ts";
import { State } from "../model/state.ts";
import { thin } from "../preference/thinning.ts";
import { distinct } from "../search/select.ts";
import { pickAlternatives } from "./alternatives.ts";
import { budgetCurve } from "./budget-curve.ts";
import { DeadEnds, reasonsFor } from "./reasons.ts";
import { Reversals } from "./reversals.ts";
import type { Study } from "./study.ts";
import type { Analysis, Comparison, ProjectAnalysis, Variant } from "./types.ts";
import { byValueForMoney } from "./value-for-money.ts";
import { stableRange } from "./weights.ts";
import { underOtherWeights } from "./wider-pool.ts";

/** These bound the result's size: project ids in all the reversed portfolios, and portfolios in the pool. */
const MOST_IDS = 80_000;
const POOL = { small: 150, large: 50 };
const MOST_BROKEN = 10;

/** Answers the meeting's questions. It first explores, since what it finds may change the recommendation. */
export class Analyst {
  private readonly study: Study;
  private readonly reversals: Reversals;
  private readonly deadEnds: DeadEnds;
  private readonly byHand: State;
  private readonly evaluate: Evaluator;
  private readonly variants = new Map<Portfolio, Variant>();
  private wider: Portfolio[] | undefined;

  constructor(study: Study) {
    this.study = study;
    this.reversals = new Reversals(study);
    this.deadEnds = new DeadEnds(study);
    this.evaluate = evaluatorOf(study.problem.instance, study.problem.constraints);
    this.byHand = byValueForMoney(study);
  }

  /** Returns the feasible portfolios that the answers will name, for the ranking to take in. */
  async explore(front: Portfolio[]): Promise<Portfolio[]> {
    const { study, reversals } = this;
    const { problem } = study;
    const [leader] = front;
    const today = new State(problem);
    today.load(pack(this.baseline()));
    this.wider ??= underOtherWeights(study, leader);
    const plain = [today, this.byHand].filter((state) => state.isFeasible()).map((state) => state.snapshot());
    for (const portfolio of [...front, ...this.wider, ...plain]) reversals.offer(portfolio);
    reversals.search(leader);
    await this.deadEnds.examine(leader, reversals);
    return [
      ...new Set([
        ...this.wider,
        ...plain,
        ...[...problem.free].flatMap((project) => reversals.against(leader, project) ?? []),
      ]),
    ];
  }

  /** `front` is the reported one, and `others` are the non-dominated portfolios outside it. */
  report(front: Portfolio[], others: Portfolio[], isUnbeaten: boolean): Analysis {
    const { problem, criteria } = this.study;
    const { objectives } = problem.instance;
    const [leader] = front;
    const variant = (portfolio: Portfolio): Variant => this.variantOf(portfolio, leader);
    const wider = new Set(this.wider?.map(({ point }) => String(point)));
    const candidates = distinct(criteria, others).sort(
      (a, b) => Number(wider.has(String(b.point))) - Number(wider.has(String(a.point))),
    );
    const most = problem.projectCount <= 2000 ? POOL.small : POOL.large;
    const pool = thin(criteria, candidates, ({ point }) => point, most, Math.min(wider.size, most));
    const rivals = [...front, ...pool].map(({ point }) => point);
    const baseline = this.baseline();
    return {
      projects: this.explainProjects(front),
      baseline: baseline.includes(1) ? this.compare(baseline, leader) : null,
      valueForMoney: this.compare(unpack(this.byHand.bits, problem.projectCount), leader),
      budgetCurve: budgetCurve(this.study, leader).map(({ scale, portfolio, binding }) => ({
        scale,
        portfolio: portfolio ? variant(portfolio) : null,
        binding,
      })),
      alternatives: pickAlternatives(
        criteria,
        front.map(({ point }) => point),
      ).map(({ index, objective }) => ({ index, favours: objective === undefined ? null : objectives[objective].id })),
      pool: pool.map(variant),
      weightRanges:
        isUnbeaten && objectives.length > 1
          ? objectives.map(({ id }, k) => ({ id, ...stableRange(criteria, k, leader.point, rivals) }))
          : [],
    };
  }

  private explainProjects(front: Portfolio[]): ProjectAnalysis[] {
    const { problem } = this.study;
    const [leader] = front;
    const why = reasonsFor(problem, leader, this.deadEnds);
    let ids = 0;
    return problem.instance.projects.map(({ id, status }, j): ProjectAnalysis => {
      const coreIndex = front.reduce((count, { bits }) => count + isFunded(bits, j), 0) / front.length;
      const explained = { id, coreIndex, ...why(j), flipped: null };
      if (status !== "candidate") return explained;
      if (!this.reversals.wasSearched(leader, j) || ids > MOST_IDS) return { ...explained, leftOut: true };
      const reversed = this.reversals.against(leader, j);
      if (!reversed) return explained;
      const { add, drop, values } = this.variantOf(reversed, leader);
      ids += add.length + drop.length;
      return { ...explained, flipped: { add, drop, values } };
    });
  }

  private baseline(): Uint8Array {
    return Uint8Array.from(this.study.problem.instance.projects, ({ baseline }) => Number(baseline === true));
  }

  private variantOf(portfolio: Portfolio, leader: Portfolio): Variant {
    const { instance, projectCount } = this.study.problem;
    let variant = this.variants.get(portfolio);
    if (!variant) {
      const funded = unpack(portfolio.bits, projectCount);
      const { values, usage } = this.evaluate(funded);
      const changed = (to: number): string[] =>
        instance.projects.filter((_, j) => funded[j] === to && isFunded(leader.bits, j) !== to).map(({ id }) => id);
      this.variants.set(portfolio, (variant = { add: changed(1), drop: changed(0), values, usage }));
    }
    return variant;
  }

  private compare(funded: Uint8Array, leader: Portfolio): Comparison {
    const { instance, constraints } = this.study.problem;
    const word = constraintWording(instance);
    const { broken, activities } = this.evaluate(funded);
    const bounds = broken.map((constraint) =>
      word(
        constraint,
        constraint.max && exceeds(activities[constraints.indexOf(constraint)], constraint.max) ? "max" : "min",
      ),
    );
    const statuses = instance.projects
      .filter(({ status }, j) => status === (funded[j] ? "excluded" : "mandatory"))
      .map((project) => `${quote(labelOf(project))} is ${project.status}`);
    const all = [...new Set([...bounds, ...statuses])];
    const variant = this.variantOf({ ...leader, bits: pack(funded) }, leader);
    return {
      ...variant,
      broken: all.length > MOST_BROKEN ? [...all.slice(0, MOST_BROKEN), `and ${all.length - MOST_BROKEN} more`] : all,
    };
  }
}
