import { labelOf } from "../instance/instance.ts";
import { quote } from "../instance/message.ts";
import { activityOf, isMet } from "../model/constraints.ts";
import { decisionsOfProject, decisionTaken } from "../model/decisions.ts";
import { constraintWording, type Side } from "../model/describe.ts";
import type { Portfolio } from "../model/portfolio.ts";
import { listAt } from "../model/sparse.ts";
import { State } from "../model/state.ts";
import { type Relation, relation } from "../preference/relations.ts";
import { exactPoints } from "../proofs/rivals.ts";
import type { DeadEnds } from "./dead-ends.ts";
import type { Study } from "./study.ts";
import type { ProjectAnalysis } from "./types.ts";

type Why = Pick<ProjectAnalysis, "reason" | "because">;

interface Bound {
  row: number;
  side: Side;
}

/** The leader with one decision reversed: what that breaks, or else whether it is preferred to the leader. */
interface Trial {
  broken: Bound[];
  isPreferred: boolean;
}

const MOST_NAMED = 4;

/** Gives each project its reason. Each is shown by a proof, or by trying the leader with that one decision reversed. */
export function reasonsFor(
  { problem, criteria }: Study,
  leader: Portfolio,
  deadEnds: DeadEnds,
): (project: number) => Why {
  const { instance, constraints, decisions, projectOf, valueMargin, unitsPerValue } = problem;
  const word = constraintWording(instance);
  const state = new State(problem);
  state.load(leader.bits);
  const exactPoint = exactPoints(problem);
  const own = exactPoint(leader);

  const isPreferred = (portfolio: Portfolio): boolean => {
    const relationAt = (sign: number): Relation =>
      relation(
        criteria,
        portfolio.point.map((total, k) => total + (sign * 2 * valueMargin[k]) / unitsPerValue[k]),
        own,
      );
    // Exact totals are dear, and only matter where rounding could cross a threshold.
    const kind = relationAt(1) === relationAt(-1) ? relationAt(0) : relation(criteria, exactPoint(portfolio), own);
    return kind === "strict" || kind === "weak" || kind === "kPreference";
  };
  const tryReversing = (decision: number): Trial => {
    state.flip(decision);
    const broken = brokenBounds(state, decision);
    const trial = { broken, isPreferred: broken.length === 0 && isPreferred(state.snapshot()) };
    state.flip(decision);
    return trial;
  };
  const whyFunded = (project: number, decision: number): Why => {
    const trial = tryReversing(decision);
    if (trial.isPreferred) return undetermined("compared directly, the plan without it is preferred to this one");
    if (trial.broken.length === 0 || deadEnds.isPossible(project, 0)) return { reason: "chosen" };
    return undetermined("no plan without it was found, so the limits and rules may be forcing it in");
  };
  const isOverrun = ({ row, side }: Bound): boolean => side === "max" && constraints[row].source.kind === "resource";
  const inWords = (bounds: Bound[]): string[] => named(bounds, ({ row, side }) => word(constraints[row], side));
  const whyNot = (project: number): Why => {
    const trials = decisionsOfProject(decisions, project).map(tryReversing);
    if (trials.some((trial) => trial.isPreferred))
      return undetermined("compared directly, the plan with it is preferred to this one");
    if (trials.some(({ broken }) => broken.length === 0)) return { reason: "noGain" };
    const crowded = trials.filter(({ broken }) => broken.every(isOverrun));
    if (crowded.length > 0) return { reason: "displaced", because: inWords(crowded.flatMap(({ broken }) => broken)) };
    return {
      reason: "blocked",
      because: inWords(trials.flatMap(({ broken }) => broken).filter((bound) => !isOverrun(bound))),
    };
  };

  return (project) => {
    const { status } = instance.projects[project];
    if (status !== "candidate") return { reason: status };
    const taken = decisionTaken(decisions, leader.bits, project);
    const conflict = deadEnds.conflictOf(project, Number(taken < 0));
    if (!conflict) return taken < 0 ? whyNot(project) : whyFunded(project, taken);
    const because = named(conflict.demands, (demand) => {
      if ("row" in demand) return word(constraints[demand.row], demand.side);
      const other = instance.projects[projectOf[demand.project]];
      return `${quote(labelOf(other))} is ${other.status}`;
    });
    return { reason: taken < 0 ? "impossible" : "required", because };
  };
}

function undetermined(doubt: string): Why {
  return { reason: "undetermined", because: [doubt] };
}

/** The bounds that flipping the decision has broken, exactly. */
function brokenBounds({ problem, activity, on }: State, decision: number): Bound[] {
  const { effects, memberships, projectCount, constraints, lower, upper, roundedRows } = problem;
  const rows = new Set(listAt(effects, decision));
  for (const i of listAt(memberships, decision)) for (const row of listAt(effects, projectCount + i)) rows.add(row);
  return [...rows].flatMap((row) => {
    const margin = 2 * (roundedRows.find((rounded) => rounded.row === row)?.margin ?? 0);
    const rooms = { max: upper[row] - activity[row], min: activity[row] - lower[row] };
    return (["max", "min"] as const).flatMap((side) => {
      if (rooms[side] >= margin) return [];
      const bound = { ...constraints[row], [side === "max" ? "min" : "max"]: undefined };
      return rooms[side] < 0 || !isMet(bound, activityOf(bound, on)) ? { row, side } : [];
    });
  });
}

/** The first few causes in words, each once. */
function named<Cause>(causes: Cause[], inWords: (cause: Cause) => string): string[] {
  const parts = new Set<string>();
  for (const cause of causes) {
    const part = inWords(cause);
    if (parts.has(part)) continue;
    if (parts.size === MOST_NAMED) return [...parts, "and more"];
    parts.add(part);
  }
  return [...parts];
}
