import type { Constraint } from "../../../model/constraint.ts";
import { everyPeriodOf } from "../../../model/joint-rows.ts";
import { MustDos } from "../../../model/must-dos.ts";
import type { Problem } from "../../../model/problem.ts";
import { Ceiling, type Gap } from "./ceiling.ts";
import { openWaysOf } from "./least-use.ts";

/** Only so many prerequisites are counted, or a long chain of them would take time in the square of its length. */
export const MOST_REQUIRED = 50;

/** Looks for plain figures that show why no plan can fund a project. They are a proof by themselves. */
export class Gaps {
  private readonly problem: Problem;
  private readonly musts: MustDos;
  /** The upper limits of each resource, and of each share on each group. */
  private readonly families = new Map<string, Constraint[]>();
  private readonly ceilings = new Map<string, Ceiling[]>();

  constructor(problem: Problem, musts: MustDos = new MustDos(problem.instance)) {
    this.problem = problem;
    this.musts = musts;
    for (const row of problem.constraints) {
      const family = familyOf(row);
      if (family !== undefined && !this.families.get(family)?.push(row)) this.families.set(family, [row]);
    }
  }

  /**
   * Gaps that between them rule out these `ways` to fund the project, as few and as simple as were found. They are in the
   * resources and shares that the `blamed` rows limit. Undefined where such figures do not show it.
   */
  of(project: number, blamed: Constraint[], ways: number[] = openWaysOf(this.problem, project)): Gap[] | undefined {
    const ceilings = [...new Set(blamed.flatMap((row) => familyOf(row) ?? []))].flatMap((each) =>
      this.ceilingsOf(each),
    );
    if (ways.length === 0 || ceilings.length === 0 || this.musts.all.has(project)) return undefined;
    const gapsWith = (required: number[]): Gap[] =>
      ceilings.flatMap((ceiling) => ceiling.gapOf(project, ways, required) ?? []);
    const alone = covering(ways, gapsWith([]));
    const required = alone?.length === 1 ? [] : this.musts.requiredBy(project, MOST_REQUIRED);
    const joined = required.length > 0 ? covering(ways, gapsWith(required)) : undefined;
    return joined && joined.length < (alone?.length ?? Infinity) ? joined : alone;
  }

  private ceilingsOf(family: string): Ceiling[] {
    let ceilings = this.ceilings.get(family);
    if (!ceilings) {
      const rows = this.families.get(family) ?? [];
      const timed = rows.find((row) => everyPeriodOf([row], row).length > 0);
      const together = timed ? everyPeriodOf(rows, timed) : [];
      // Of two that show as much the first is taken, and estimates are simpler than a margin.
      ceilings = [
        ...rows.filter(({ confidence }) => !confidence).map((row) => [row]),
        ...(together.length > 1 ? [together] : []),
        ...rows.filter(({ confidence }) => confidence).map((row) => [row]),
      ].map((each) => new Ceiling(this.problem, this.musts.all, each));
      this.ceilings.set(family, ceilings);
    }
    return ceilings;
  }
}

function familyOf({ source, max }: Constraint): string | undefined {
  if (!max) return undefined;
  if (source.kind === "share") return `share ${source.index} ${source.group}`;
  return source.kind === "resource" ? `resource ${source.index}` : undefined;
}

/** The greedy cover of the ways, in the order of the gaps. */
function covering(ways: number[], gaps: Gap[]): Gap[] | undefined {
  const [left, taken] = [new Set(ways), new Set<Gap>()];
  while (left.size > 0) {
    const counts = gaps.map((gap) => gap.ways.filter((way) => left.has(way)).length);
    const most = Math.max(0, ...counts);
    if (most === 0) return undefined;
    const gap = gaps[counts.indexOf(most)];
    taken.add(gap);
    for (const way of gap.ways) left.delete(way);
  }
  return gaps.filter((gap) => taken.has(gap));
}
