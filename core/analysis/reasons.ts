import { type Conflict, minimalConflict, simpleConflict } from "../proofs/conflict.ts";
import { demandsOf, meetDemands } from "../proofs/feasibility.ts";
import { loadHighs } from "../milp/highs.ts";
import { labelOf } from "../instance/instance.ts";
import { quote } from "../instance/message.ts";
import { constraintWording } from "../model/describe.ts";
import { isFunded, pack, type Portfolio } from "../model/portfolio.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { State } from "../model/state.ts";
import type { Reverser } from "./reversals.ts";
import type { Study } from "./study.ts";
import type { ProjectAnalysis } from "./types.ts";

type Why = Pick<ProjectAnalysis, "reason" | "because">;

const MOST_NAMED = 4;
/** Solves of HiGHS, times the projects in each. */
const MOST_SOLVING = 600;

/** For decisions that the search could not reverse: finds a portfolio that does, or the conflict that forbids it. */
export class DeadEnds {
  private readonly study: Study;
  /** By 2 · project + funded. Undefined where HiGHS could not tell. */
  private readonly conflicts = new Map<number, Conflict | undefined>();
  private solving = 0;

  constructor(study: Study) {
    this.study = study;
  }

  conflictOf(project: number, funded: number): Conflict | undefined {
    return this.conflicts.get(2 * project + funded);
  }

  async examine(leader: Portfolio, reversals: Reverser): Promise<void> {
    const { problem, deadline } = this.study;
    for (const project of problem.free) {
      const wanted = 1 - isFunded(leader.bits, project);
      const side = 2 * project + wanted;
      if (!reversals.wasSearched(leader, project) || reversals.against(leader, project) || this.conflicts.has(side))
        continue;
      const forced: Problem = { ...problem, fixed: problem.fixed.with(project, wanted) };
      let conflict = simpleConflict(forced, listAt(problem.effects, project));
      if (!conflict && (this.solving += problem.projectCount) <= MOST_SOLVING) {
        const [highs, limits] = [await loadHighs(), { nodes: 200, deadline }];
        const answer = meetDemands(highs, forced, demandsOf(forced), limits);
        if (answer.status === "none") conflict = minimalConflict(highs, forced, limits, 25);
        if (answer.status === "found") {
          const state = new State(problem);
          state.load(pack(answer.funded));
          reversals.offer(state.snapshot());
        }
      }
      this.conflicts.set(side, conflict);
    }
  }
}

/** Gives each project its reason. An unfunded one is added to the leader, to see what that would break. */
export function reasonsFor(problem: Problem, leader: Portfolio, deadEnds: DeadEnds): (project: number) => Why {
  const { instance, constraints, fixed, lower, upper, effects } = problem;
  const word = constraintWording(instance);
  const named = (parts: string[]): string[] => [...new Set(parts)].slice(0, MOST_NAMED);
  const state = new State(problem);
  state.load(leader.bits);
  return (project) => {
    if (fixed[project] !== FREE) return { reason: fixed[project] ? "mandatory" : "excluded" };
    const funded = state.on[project];
    const conflict = deadEnds.conflictOf(project, 1 - funded);
    if (conflict) {
      const parts = conflict.demands.flatMap((demand) => {
        if ("row" in demand) return word(constraints[demand.row], demand.side);
        const other = instance.projects[problem.projectOf[demand.project]];
        return demand.project === project ? [] : `${quote(labelOf(other))} is ${other.status}`;
      });
      const because = named(parts);
      return {
        reason: funded ? "required" : "impossible",
        because: new Set(parts).size > MOST_NAMED ? [...because, "and more"] : because,
      };
    }
    if (funded) return { reason: "chosen" };

    state.flip(project);
    const rows = new Set([...listAt(effects, project), ...instance.resources.keys()]);
    const broken = [...rows].filter((row) => state.activity[row] > upper[row] || state.activity[row] < lower[row]);
    const ofKind = (kind: string): string[] =>
      broken
        .filter((row) => constraints[row].source.kind === kind)
        .map((row) => word(constraints[row], state.activity[row] > upper[row] ? "max" : "min"));
    const [blockers, limits] = [[...ofKind("rule"), ...ofKind("share")], ofKind("resource")];
    state.flip(project);
    if (blockers.length > 0) return { reason: "blocked", because: named(blockers) };
    return limits.length > 0 ? { reason: "displaced", because: named(limits) } : { reason: "noGain" };
  };
}
