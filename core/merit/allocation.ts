// Funding in order of merit: going down the list, a project is funded if some feasible portfolio funds it and agrees with every
// decision so far.
import { stopsAtLine } from "../instance/choice-rule.ts";
import { allows, standingsOf } from "../instance/standing.ts";
import { choiceOf } from "../model/decisions.ts";
import { loosened } from "../model/derived.ts";
import type { Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import type { Budget } from "../proofs/tree/budget.ts";
import { type Answer, Completion, UNFUNDED } from "./completion.ts";
import { type Obstacle, Obstacles } from "./obstacles.ts";
import { type Entrant, meritOrder } from "./order.ts";

/** What became of one project when the list came to it. */
export interface Turn {
  entrant: Entrant;
  /** The decision that it got, or UNFUNDED. */
  way: number;
  /** The list had stopped by then, so it was to be left out if it could be. */
  isPastLine: boolean;
  /** The ways that were tried before that one. */
  refusals: (Obstacle & { way: number })[];
  /** One of them was neither shown to be possible nor proved not to be. Or the same holds of its being the line. */
  isInDoubt: boolean;
}

export interface Allocation {
  portfolio: Portfolio;
  turns: Turn[];
  /** The first turn at which a project was passed over only for want of money. */
  line?: Turn;
}

/** Whether every decision is proved to be the rule's. */
export function isSettled({ turns }: Allocation): boolean {
  return !turns.some(({ isInDoubt }) => isInDoubt);
}

/** Undefined if no feasible portfolio is found, and none is `known`. */
export function allocate(problem: Problem, budget: Budget, known?: Uint8Array): Allocation | undefined {
  const { instance } = problem;
  const order = meritOrder(instance, problem.decisions);
  const turnOf = new Int32Array(instance.projects.length);
  order.forEach(({ project }, turn) => (turnOf[project] = turn));
  const completion = new Completion(problem, turnOf, budget);
  if (!completion.begin(known)) return undefined;
  const obstacles = new Obstacles(completion.awarded);
  const turns: Turn[] = [];
  const ifMoneyWereNoObject = unlimitedAsker(problem, turnOf, budget, turns);
  let line: Turn | undefined;

  for (const entrant of order) {
    const turn = takeTurn(problem, completion, obstacles, entrant, line !== undefined && stopsAtLine(instance));
    if (!line && turn.way === UNFUNDED && !standingsOf(instance)[entrant.project]) {
      const answer = ifMoneyWereNoObject(entrant, completion.witness.bits);
      if (answer === "yes") line = turn;
      turn.isInDoubt ||= answer === "unknown";
    }
    completion.decide(entrant.project, turn.way);
    if (turn.way !== UNFUNDED) obstacles.noteAward(completion.awarded, turn.way);
    turns.push(turn);
  }
  return { portfolio: completion.witness.snapshot(), turns, line };
}

/** The witness takes one of the ways, so one is always allowed. */
function takeTurn(
  { instance, decisions }: Problem,
  completion: Completion,
  obstacles: Obstacles,
  entrant: Entrant,
  isPastLine: boolean,
): Turn {
  const { project } = entrant;
  const standing = standingsOf(instance)[project];
  const ways = entrant.ways.filter((way) => allows(standing, choiceOf(instance, decisions, way)));
  const turn: Turn = { entrant, way: UNFUNDED, isPastLine, refusals: [], isInDoubt: false };
  for (const way of isPastLine ? [UNFUNDED, ...ways] : [...ways, UNFUNDED]) {
    const overrun = way === UNFUNDED ? undefined : completion.with(way, (awarded) => obstacles.overrunBy(awarded, way));
    const answer = overrun ? "no" : completion.allows(project, way);
    if (answer === "yes") return { ...turn, way };
    const obstacle =
      overrun ?? completion.with(way, (awarded) => obstacles.leftBy(awarded, way === UNFUNDED ? ways : [way]));
    turn.refusals.push({ ...obstacle, way });
    turn.isInDoubt ||= answer === "unknown";
  }
  throw new Error("No way was left for a project in the list. This is a fault in Outrank.");
}

/**
 * Asks whether a project could be funded after the `turns` so far if no resource had a max or a min. Shares keep their amounts.
 * The portfolio that it is given is feasible and agrees with those turns.
 */
function unlimitedAsker(
  problem: Problem,
  turnOf: Int32Array,
  budget: Budget,
  turns: Turn[],
): (entrant: Entrant, feasible: Uint8Array) => Answer {
  const lifted = (bounds: Float64Array, none: number): Float64Array =>
    bounds.map((bound, row) => (problem.constraints[row].source.kind === "resource" ? none : bound));
  let completion: Completion | undefined;
  let followed = 0;
  return ({ project, ways }, feasible) => {
    completion ??= new Completion(
      loosened(problem, lifted(problem.lower, -Infinity), lifted(problem.upper, Infinity)),
      turnOf,
      budget,
    );
    for (const { entrant, way } of turns.slice(followed)) completion.decide(entrant.project, way);
    followed = turns.length;
    completion.witness.load(feasible);
    let isInDoubt = false;
    for (const way of ways) {
      const answer = completion.allows(project, way);
      if (answer === "yes") return answer;
      isInDoubt ||= answer === "unknown";
    }
    return isInDoubt ? "unknown" : "no";
  };
}
