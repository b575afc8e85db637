import { decisionTaken } from "../../model/decisions.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { FREE, type Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import { weightedSum } from "../../preference/criteria.ts";
import { SimdTable } from "../../preference/simd-table.ts";
import { everyFeasible } from "../../proofs/enumeration.ts";
import { uses } from "../../search/context.ts";
import { isBetter, mayEnumerate, type Scored, scored, type Study } from "../study.ts";
import type { Anchor } from "./anchor.ts";
import { PricedChanges } from "./priced-changes.ts";

/** So many candidates are kept for each number of changes, in case the best is found to be beaten. */
const KEPT = 4;
const MOST_CANDIDATES = 160;
/** Past this many changes, they are undone only one at a time and not also in pairs. */
const MOST_PAIRED = 60;

/** Searches for the acceptable portfolios that change the fewest of the anchor's decisions: those unbeaten, or within its margin. */
export class NearestSearch {
  private readonly study: Study;
  private readonly anchor: Anchor;
  private readonly like: Problem | undefined;
  private priced: PricedChanges | undefined;
  private found: Portfolio[] | undefined;

  /** `like` is as for `PricedChanges`. */
  constructor(study: Study, anchor: Anchor, like?: Problem) {
    this.study = study;
    this.anchor = anchor;
    this.like = like;
  }

  /** Candidates that change less than the leader, and are acceptable beside the `known` portfolios unless the problem is tiny. */
  closerThan(leader: Portfolio, known: Portfolio[]): Portfolio[] {
    const { study, anchor } = this;
    const { criteria } = study;
    if (mayEnumerate(study.problem)) return (this.found ??= this.enumerate(known));
    const table = new SimdTable(criteria);
    for (const { point } of known) table.push(point);
    const points = new Set(known.map(({ point }) => String(point)));
    const floor = anchor.floorUnder(
      known.reduce((best, { point }) => Math.max(best, weightedSum(criteria, point)), -Infinity),
    );
    const isAcceptable = ({ point }: Portfolio): boolean => {
      if (weightedSum(criteria, point) >= floor) return true;
      table.query(point);
      return table.nextBeater(0) < 0 && (table.nextCover(0) < 0 || points.has(String(point)));
    };
    const most = anchor.distanceOf(leader);
    const found = this.explore();
    const nearest = found.filter(isAcceptable).reduce((least, each) => Math.min(least, anchor.distanceOf(each)), most);
    for (const portfolio of (uses(study.problem.instance.search, "tree") &&
      this.priced?.branch([...found, ...known], nearest)) ||
      []) {
      found.push(portfolio);
      if (anchor.distanceOf(portfolio) < nearest && isAcceptable(portfolio)) break;
    }
    const candidates = found
      .map((portfolio) => ({
        portfolio,
        distance: anchor.distanceOf(portfolio),
        score: weightedSum(criteria, portfolio.point),
      }))
      .filter(({ portfolio, distance }) => distance < most && isAcceptable(portfolio))
      .sort((a, b) => a.distance - b.distance || b.score - a.score)
      .filter(({ distance }, at, all) => all[at - KEPT]?.distance !== distance)
      .slice(0, MOST_CANDIDATES)
      .map(({ portfolio }) => portfolio);
    return [...candidates, ...this.undoing(candidates[0] ?? leader, isAcceptable)];
  }

  /** Feasible portfolios at all distances from the anchor, up to the best found. */
  explore(): Portfolio[] {
    return (this.found ??= (this.priced = new PricedChanges(this.study, this.anchor, this.like)).walk());
  }

  /** The nearest of the portfolios with the same totals as each known one, and the best for each number of changes. */
  private enumerate(known: Portfolio[]): Portfolio[] {
    const {
      anchor,
      study: { problem, criteria },
    } = this;
    const nearest = new Map(known.map((portfolio) => [String(portfolio.point), portfolio]));
    const firsts = new Set(known.map(({ point }) => point[0]));
    const floor = anchor.floorUnder(
      known.reduce((best, { point }) => Math.max(best, weightedSum(criteria, point)), -Infinity),
    );
    const bests = new Map<number, Scored>();
    const point = new Float64Array(criteria.count);
    for (const state of everyFeasible(problem)) {
      const twin = firsts.has(state.writePoint(point)[0]) && nearest.get(String(point));
      const isWithin = weightedSum(criteria, point) >= floor;
      if (!twin && !isWithin) continue;
      const portfolio = scored(criteria, state.snapshot());
      const distance = anchor.distanceOf(portfolio);
      if (twin && distance < anchor.distanceOf(twin)) nearest.set(String(point), portfolio);
      if (isWithin && isBetter(portfolio, bests.get(distance))) bests.set(distance, portfolio);
    }
    return [...nearest.values(), ...bests.values()];
  }

  /** Takes changes back, one or two at a time, for as long as the portfolio stays feasible and acceptable. */
  private undoing(start: Portfolio, isAcceptable: (portfolio: Portfolio) => boolean): Portfolio[] {
    const { anchor, study } = this;
    const state = new State(study.problem);
    const steps = [start];
    for (const { bits } of steps) {
      const changes = anchor.changesIn(bits);
      const pairs =
        changes.length > MOST_PAIRED ? [] : changes.flatMap((a, at) => changes.slice(0, at).map((b) => [a, b]));
      let best: { portfolio: Portfolio; score: number } | undefined;
      for (const undone of [...changes.map((project) => [project]), ...pairs]) {
        state.load(bits);
        if (!undone.every((project) => undo(state, anchor, project)) || !state.isFeasible()) continue;
        const portfolio = state.snapshot();
        const score = weightedSum(study.criteria, portfolio.point);
        if (score > (best?.score ?? -Infinity) && isAcceptable(portfolio)) best = { portfolio, score };
      }
      if (best && state.work < study.work && !study.deadline.expired()) steps.push(best.portfolio);
    }
    return steps.slice(1);
  }
}

/** Gives a project its previous decision again. False when its status, or a chain of rules, forbids that. */
export function undo(state: State, anchor: Anchor, project: number): boolean {
  const { decisions, fixed } = state.problem;
  const flips = [decisionTaken(decisions, state.bits, project), anchor.decisionOf(project)].filter((each) => each >= 0);
  if (flips.some((decision) => fixed[decision] !== FREE)) return false;
  for (const decision of flips) state.flip(decision);
  return true;
}
