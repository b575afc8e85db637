import type { Constraint } from "../../../model/constraint.ts";
import { decisionsOfProject } from "../../../model/decisions.ts";
import { MustDos } from "../../../model/must-dos.ts";
import type { Problem } from "../../../model/problem.ts";
import { listAt } from "../../../model/sparse.ts";
import { Clashes } from "./clashes.ts";
import { Gaps, MOST_REQUIRED } from "./gaps.ts";
import { Goal, type Setting } from "./goal.ts";
import type { Shortfall } from "./shortfall.ts";
import { Waits } from "./waits.ts";
import { shortfallInWords } from "./wording.ts";

/** Looks for figures that are a sufficient cause by themselves, and can be put in a sentence or two. */
export class Shortfalls {
  private readonly setting: Setting;
  private readonly musts: MustDos;
  private readonly gaps: Gaps;
  private readonly waits: Waits;
  private readonly targets: Constraint[];
  private readonly goals = new Map<Constraint, Goal>();
  private readonly unblamed = new Map<number, Shortfall | undefined>();

  /** `isImpossible` says whether it is proved that no plan funds a project. */
  constructor(problem: Problem, isImpossible: (project: number) => boolean) {
    this.musts = new MustDos(problem.instance);
    const musts = this.musts.all;
    this.setting = { problem, musts, clashes: new Clashes(problem, musts), isImpossible };
    this.gaps = new Gaps(problem, this.musts);
    this.waits = new Waits(problem);
    this.targets = problem.constraints.filter(({ source }) => source.kind === "objective");
  }

  /** The project's own, or else that of one that it requires. The `blamed` rows are looked at first. */
  of(project: number, blamed: Constraint[]): Shortfall | undefined {
    const { musts, waits, setting } = this;
    if (musts.all.has(project)) return undefined;
    const own = this.among(project, blamed) ?? this.anywhere(project);
    if (own) return own;
    const stall = waits.stallBefore(project);
    const required = musts.requiredBy(project, MOST_REQUIRED).filter(setting.isImpossible);
    for (const other of stall === undefined ? required : [stall, ...required]) {
      const inherited = this.anywhere(other);
      if (inherited) return inherited;
    }
    return undefined;
  }

  /** In the targets, and in whatever the project draws on. */
  private anywhere(project: number): Shortfall | undefined {
    const { decisions, effects, constraints } = this.setting.problem;
    if (!this.unblamed.has(project)) {
      const rows = new Set(decisionsOfProject(decisions, project).flatMap((way) => [...listAt(effects, way)]));
      this.unblamed.set(project, this.among(project, [...[...rows].map((row) => constraints[row]), ...this.targets]));
    }
    return this.unblamed.get(project);
  }

  private among(project: number, rows: Constraint[]): Shortfall | undefined {
    const { setting, waits } = this;
    if (setting.musts.has(project)) return undefined;
    const all = decisionsOfProject(setting.problem.decisions, project);
    const [inTime, delay] = [all.filter((way) => waits.isInTime(way)), waits.delayOf(project)];
    if (inTime.length === 0) return { project, delay };
    const isDelayed = inTime.length < all.length;
    return (
      this.rulingOut({ project }, all, rows) ??
      (isDelayed ? this.rulingOut({ project, delay }, inTime, rows) : undefined)
    );
  }

  private rulingOut(known: Shortfall, ways: number[], rows: Constraint[]): Shortfall | undefined {
    const { project } = known;
    const isSimple = (shortfall: Shortfall): boolean =>
      shortfallInWords(this.setting.problem, project, shortfall) !== undefined;
    const gaps = this.gaps.of(project, rows, ways);
    if (gaps && isSimple({ ...known, gaps })) return { ...known, gaps };
    const goals = [...new Set(rows)].filter(isGoal);
    const required = goals.length > 0 ? this.musts.requiredBy(project, MOST_REQUIRED) : [];
    for (const row of goals) {
      const miss = this.goalOf(row).missOf(project, ways, required);
      if (miss && isSimple({ ...known, miss })) return { ...known, miss };
    }
    return undefined;
  }

  private goalOf(row: Constraint): Goal {
    let goal = this.goals.get(row);
    if (!goal) this.goals.set(row, (goal = new Goal(this.setting, row)));
    return goal;
  }
}

function isGoal({ source: { kind }, min }: Constraint): boolean {
  return kind === "objective" || (min !== undefined && (kind === "resource" || kind === "share"));
}
