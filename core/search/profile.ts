import type { Problem } from "../model/problem.ts";
import { ramp } from "../preference/credibility.ts";
import { couplingOf, intricacyOf } from "./coupling.ts";
import { LEAST_SHARE } from "./selection.ts";
import { structureOf } from "./structure.ts";

/**
 * How a problem is searched. It is decided once, from the number of objectives and from how the projects are coupled, and the
 * rest of the search only reads it. Work is in the units of `WORK`, at normal effort. The figures were tuned on the families of
 * `examples/families.ts`, and changing one changes results.
 */
export interface Profile {
  /** There is one objective. All climb in one direction, and an exact method that finishes has the whole answer. */
  hasOneBest: boolean;
  /** The work of one shard, and the part of that which goes to each round. */
  shardWork: number;
  rounds: number[];
  /** The round in which HiGHS gets the whole problem, where it does. */
  wholeRound: number;
  swarm: {
    /** How far chance moves the particles' starts from the relaxation, in parts of what a project costs at the prices. */
    startNoise: number;
    /** The part of the landings that climb by exchanges, which would otherwise start only from ground that is known. */
    climbing: number;
  };
  /** How many portfolios the core lists in one direction. */
  listedByCore: number;
  /**
   * The chance that annealing starts from the best portfolio known, and not afresh: in the first round, and later. Where the
   * relaxation lies far above that portfolio, better ones may be anywhere.
   */
  annealsKnown: { first: number; later: number; whenLoose?: number };
  operators: Record<OperatorKind, Allotment>;
}

export type OperatorKind =
  | "highsFromScratch"
  | "highsOnOpeners"
  | "treeOnTheWhole"
  | "highsOnTheWhole"
  | "highsNearRelaxation"
  | "treeNearRelaxation"
  | "treeOnFewLimits"
  | "treeOnInterlockedRules"
  | "deepCore"
  | "core"
  | "exchanges"
  | "neighbours"
  | "tabu"
  | "annealing";

/** What an operator gets before anything is known of what it earns. */
export interface Allotment {
  /** Its share of the work, where the swarm has 1. It is 0 where the operator does not suit. */
  share: number;
  /** Factors on that share, where the relaxation lies far above the best portfolio, and where it lies close. */
  whenLoose?: number;
  whenTight?: number;
  /** The most work for one call, and the most as a part of the shard's round. */
  work?: number;
  ofRound?: number;
  /** With less work than this, a call is not worth starting. */
  leastWork?: number;
}

/** With several objectives, all landings climb up to the first number of decisions, and none from the second: a climb grows dear. */
const CLIMBING_SIZES = [400, 800] as const;

/** With fewer decisions than this, coupling adds less work. */
const MATURE = 200;

/** With more decisions than this, HiGHS finishes only from the best of a whole round, which settles most of them. */
const VAST = 4000;

const UNUSED: Allotment = { share: 0 };

const known = new WeakMap<Problem, Profile>();

export function profileOf(problem: Problem): Profile {
  const profile = known.get(problem) ?? (problem.objectiveCount === 1 ? forOneBest(problem) : forAFront(problem));
  known.set(problem, profile);
  return profile;
}

/** What budgets grow with: the decisions that are open, and the members of interactions. */
export function sizeOf({ free, members }: Problem): number {
  return free.length + members.index.length / 20;
}

function forOneBest(problem: Problem): Profile {
  const { overall, intricacy, byLimits } = couplingOf(problem);
  const { density, limits, interlocking, openers } = structureOf(problem);
  const isPlain = overall === 0;
  const isVast = problem.free.length > VAST;
  return {
    hasOneBest: true,
    shardWork: 6e8 + 1.5e5 * sizeOf(problem) + 4e8 * intricacy * maturityOf(problem),
    // A plain knapsack needs only a mark to beat, and then one deep enumeration.
    rounds: isPlain ? [0.08, 0.8] : [0.08, 0.2, 0.25, 0.3, 0.4, 0.5],
    wholeRound: isVast ? 1 : 0,
    swarm: { startNoise: density === 0 ? 0.2 : 0, climbing: Number(limits.length > 1 && !isPlain) },
    listedByCore: 1,
    annealsKnown: { first: 0.7, later: 0.7, whenLoose: 0.2 },
    operators: {
      highsFromScratch: { share: 1, ofRound: 1 },
      exchanges: exchangesOf(problem, 1e6),
      highsOnOpeners: { share: Number(openers.length > 0), ofRound: 16 },
      treeOnTheWhole: { share: Number(!isPlain), ofRound: 2.5 },
      highsOnTheWhole: { share: Number(!isPlain), ofRound: isVast ? 3.4 : 9 },
      treeOnInterlockedRules: { share: 20 * interlocking, work: 1e8, ofRound: 1 },
      highsNearRelaxation: { share: 1.3 * overall, work: 3e8, ofRound: 1, leastWork: 1e8 },
      treeNearRelaxation: { share: 0.8 * overall, work: 1e8, ofRound: 1, leastWork: 1e7 },
      treeOnFewLimits: { share: 2 * byLimits, work: 3e7, ofRound: 1 },
      deepCore: { share: 1, ofRound: isPlain ? 0.95 : 0.4 },
      core: { share: 0.2, work: 1e6 },
      neighbours: { share: 0.05, work: 1e5 },
      tabu: { share: 6 * suitsTabu(problem), work: 1e8, ofRound: 0.5 },
      annealing: {
        share: density,
        whenLoose: 2,
        whenTight: LEAST_SHARE,
        work: walkOf(problem, Math.min(4e8, 2e5 * problem.free.length) + 1e4 * problem.itemCount),
        ofRound: 0.5,
      },
    },
  };
}

function forAFront(problem: Problem): Profile {
  const { overall, intricacy, byLimits } = couplingOf(problem);
  const { density, limits, interlocking } = structureOf(problem);
  // Short rounds spread a crowded front among the shards, and the long last one is only for a front that still moves.
  const isCrowded = problem.objectiveCount > 2 && intricacy > 0;
  return {
    hasOneBest: false,
    shardWork: 1.1e8 + 7e4 * sizeOf(problem) + 5e8 * intricacy * maturityOf(problem),
    rounds: isCrowded ? [0.05, 0.11, 0.13, 0.5] : [0.08, 0.17, 0.3, 0.45],
    wholeRound: 0,
    swarm: {
      startNoise: 0,
      climbing: limits.length > 1 ? intricacy * (1 - ramp(problem.free.length, ...CLIMBING_SIZES)) : 0,
    },
    // In a large problem the runners-up in one direction are all but the same portfolio.
    listedByCore: Math.min(60, Math.ceil(20_000 / problem.decisionCount)),
    annealsKnown: { first: 0.3, later: 0.7 },
    operators: {
      highsFromScratch: { share: 1, ofRound: 1 },
      exchanges: exchangesOf(problem, 3e6),
      // There are many directions to serve, and HiGHS is too slow for that.
      highsOnOpeners: UNUSED,
      treeOnTheWhole: UNUSED,
      highsOnTheWhole: UNUSED,
      highsNearRelaxation: UNUSED,
      treeNearRelaxation: { share: 12 * intricacy, whenTight: LEAST_SHARE, work: 2e7, ofRound: 1, leastWork: 1e7 },
      treeOnFewLimits: { share: 2 * byLimits, work: 1.5e7, ofRound: 1 },
      treeOnInterlockedRules: { share: 10 * interlocking, work: 3e7, ofRound: 1 },
      deepCore: UNUSED,
      core: { share: overall === 0 ? 2 : 1, work: 1e6 },
      neighbours: { share: 0.4, work: 1e5 },
      tabu: { share: 2 * suitsTabu(problem), work: 2e7, ofRound: 0.5 },
      // Near the relaxation, exact methods and exchanges find what is left. Far from it, only annealing reaches better ground.
      annealing: {
        share: 0.4 * (0.3 * density + 0.7 * intricacyOf(density)),
        whenLoose: 3.75,
        whenTight: LEAST_SHARE,
        work: walkOf(problem, 2e4 * problem.free.length),
        ofRound: 0.5,
      },
    },
  };
}

/** The core copes with a few limits, so exchanges get more as there are more. */
function exchangesOf(problem: Problem, work: number): Allotment {
  return { share: Math.min(6, structureOf(problem).limits.length) * couplingOf(problem).overall, work };
}

/** From 0 to 1. A small problem is soon searched, however closely it is coupled. */
function maturityOf({ free }: Problem): number {
  const part = Math.min(1, free.length / MATURE);
  return part * part;
}

/** From 0 to 1: there are many limits, on projects that are otherwise mostly free of one another. */
function suitsTabu(problem: Problem): number {
  return couplingOf(problem).crowding * Math.max(0, 1 - 2 * structureOf(problem).density);
}

/** The work of one annealing walk. A small problem has few portfolios to see. */
function walkOf({ free: { length } }: Problem, wanted: number): number {
  return Math.min(wanted, 1e5 + 20 * length * length * length);
}
