import { isCarriedOut, progressOf } from "../../../instance/instance.ts";
import { orderWaits } from "../../../instance/timing.ts";
import { projectIndex } from "../../../model/decisions.ts";
import type { Problem } from "../../../model/problem.ts";
import { openWaysOf } from "./least-use.ts";

/** The chain of `after` rules that holds a project back the longest. `soonest` = `from` + `work` + `gaps` − `overlaps`. */
export interface Delay {
  /** The first period in which the project can start. It may lie past the plan's end. */
  soonest: number;
  /** The project that it waits for, and how many more stand in line before that one. */
  before: number;
  further: number;
  /** The head of the line, and the first period in which that can start. */
  head: number;
  from: number;
  /** In periods: the least that the line takes, and its lags. After work that is done, `gaps` is what remains of the lag. */
  work: number;
  gaps: number;
  overlaps: number;
}

/** Follows the `after` rules once, from the heads of their chains. */
export class Waits {
  private readonly problem: Problem;
  private readonly delays = new Map<number, Delay>();
  /** For a project that waits for one that can never start in time: the first such in its line. */
  private readonly stalls = new Map<number, number>();

  constructor(problem: Problem) {
    this.problem = problem;
    const { instance } = problem;
    const indexOf = projectIndex(instance);
    for (const wait of orderWaits(instance.rules).ordered) {
      const [project, before] = [wait.project, wait.for].map(indexOf);
      if (progressOf(instance.projects[project]) || instance.projects[project].status === "done") continue;
      const delay = this.behind(before, wait.lag);
      if (delay && delay.soonest > (this.delays.get(project)?.soonest ?? 0)) this.delays.set(project, delay);
      const stall = this.stalls.get(before) ?? (this.isStalled(before) ? before : undefined);
      if (stall !== undefined) this.stalls.set(project, stall);
    }
  }

  delayOf(project: number): Delay | undefined {
    return this.delays.get(project);
  }

  stallBefore(project: number): number | undefined {
    return this.stalls.get(project);
  }

  /** Whether a decision starts late enough for its project's delay. */
  isInTime(decision: number): boolean {
    const { projectOf, startOf } = this.problem.decisions;
    return startOf[decision] >= (this.delayOf(projectOf[decision])?.soonest ?? 0);
  }

  private isStalled(project: number): boolean {
    const { first } = this.problem.decisions;
    for (let way = first[project]; way < first[project + 1]; way++) if (this.isInTime(way)) return false;
    return true;
  }

  /** The delay of whatever follows a project. Undefined if that sets none, or cannot be funded. */
  private behind(before: number, lag: number): Delay | undefined {
    const { instance, decisions } = this.problem;
    const { startOf, endOf } = decisions;
    const project = instance.projects[before];
    const alone = { before, further: 0, head: before, from: 0, work: 0, gaps: 0, overlaps: 0 };
    if (isCarriedOut(project)) {
      const left = lag - (project.past?.endedAgo ?? 0);
      return { ...alone, soonest: left, gaps: left };
    }
    const ways = openWaysOf(this.problem, before).filter((way) => this.isInTime(way));
    if (ways.length === 0) return undefined;
    const quickest = ways.reduce((best, way) => (endOf[way] < endOf[best] ? way : best));
    const [start, end] = [startOf[quickest], endOf[quickest]];
    const earlier = this.delayOf(before);
    const goesOn = earlier?.soonest === start && earlier.work > 0;
    const line = goesOn ? { ...earlier, before, further: earlier.further + 1 } : { ...alone, from: start };
    return {
      ...line,
      soonest: end + lag,
      work: line.work + end - start,
      gaps: line.gaps + Math.max(0, lag),
      overlaps: line.overlaps + Math.max(0, -lag),
    };
  }
}
