import { type Bound, brokenBounds, rowsTouchedBy } from "../model/broken-bounds.ts";
import { minus, toNumber } from "../model/decimal.ts";
import type { Problem } from "../model/problem.ts";
import type { State } from "../model/state.ts";

/** Why a project could not be decided in some way, at its turn. */
export interface Obstacle {
  bounds: Bound[];
  /** Where the awards so far would exceed those bounds by themselves: what the project needs of each, and what was left. */
  gaps?: { row: number; needs: number; left: number }[];
}

/** No reason names more, so no more are looked for. */
const MOST_UNMET = 20;

/** Says what the awards so far would break with one more. */
export class Obstacles {
  private readonly problem: Problem;
  /** The rows that the awards so far leave to projects further down. */
  private readonly unmet: Set<number>;
  private readonly onlyGrows: boolean[];

  constructor(awarded: State) {
    const { problem } = awarded;
    this.problem = problem;
    this.unmet = new Set(brokenBounds(awarded, problem.constraints.keys()).map(({ row }) => row));
    this.onlyGrows = problem.constraints.map(({ items, amounts, confidence }) =>
      items.every(
        (item, at) =>
          amounts[at] >= 0 &&
          !mayLapse(problem, item) &&
          (!confidence || (confidence.shift[item] >= -1 && confidence.spread[item] >= 0)),
      ),
    );
  }

  /** `awarded` has the decision in it. Finding one proves that no feasible portfolio has all of those awards. */
  overrunBy(awarded: State, decision: number): Obstacle | undefined {
    const bounds = brokenBounds(awarded, rowsTouchedBy(this.problem, [decision])).filter(
      ({ row, side }) => side === "max" && this.onlyGrows[row],
    );
    return bounds.length > 0 ? { bounds, gaps: bounds.flatMap(({ row }) => gapOf(awarded, decision, row)) } : undefined;
  }

  /** What projects further down would have to mend. A project's own rules come first. */
  leftBy(awarded: State, decisions: number[]): Obstacle {
    const rows = rowsTouchedBy(this.problem, decisions);
    const most = rows.size + MOST_UNMET;
    for (const row of this.unmet) if (rows.add(row).size >= most) break;
    const bounds = brokenBounds(awarded, rows);
    return {
      bounds: bounds.sort((a, b) => Number(this.unmet.has(a.row)) - Number(this.unmet.has(b.row))),
    };
  }

  noteAward(awarded: State, decision: number): void {
    const rows = rowsTouchedBy(this.problem, [decision]);
    const broken = new Set(brokenBounds(awarded, rows).map(({ row }) => row));
    for (const row of rows) {
      if (broken.has(row)) this.unmet.add(row);
      else this.unmet.delete(row);
    }
  }
}

/** In the user's units. A limit with a confidence has none, since its contingency is no one project's. */
function gapOf(awarded: State, decision: number, row: number): NonNullable<Obstacle["gaps"]> {
  const { constraints, rows } = awarded.problem;
  const { amounts, max, confidence } = constraints[row];
  const perUnit = amounts[0] / rows.value[rows.start[row]];
  if (!max || confidence || !Number.isFinite(perUnit)) return [];
  const after = awarded.activity[row];
  awarded.flip(decision);
  const before = awarded.activity[row];
  awarded.flip(decision);
  const [needs, used] = [after - before, before].map((units) => Number((units * perUnit).toPrecision(14)));
  return [{ row, needs, left: toNumber(minus(max, used)) }];
}

/** Whether the item is an interaction that funding more of its members can switch off. */
function mayLapse({ decisionCount, instance }: Problem, item: number): boolean {
  const interaction = item < decisionCount ? undefined : instance.interactions[item - decisionCount];
  return interaction !== undefined && interaction.max < interaction.projects.length;
}
