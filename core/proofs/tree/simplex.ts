import { FREE } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import type { Multipliers } from "./certificate.ts";
import type { Domain } from "./domain.ts";
import { largestIn } from "./system.ts";
import { type Line, Tableau } from "./tableau.ts";

const TOLERANCE = 1e-9;
/** 48 MB. Rows that do not fit are left to propagation. */
const MOST_CELLS = 6e6;
/** Past this many bound flips in one ratio test, sorting beats picking the next one each time. */
const FEW_FLIPS = 8;

/**
 * The linear relaxation of a domain, by the dual simplex method. It maximises the margin t by which every goal clears
 * its lower bound, in units of that goal's scale. Rows join the tableau only when they are broken. A node takes
 * microseconds, where a call into HiGHS takes hundreds. Nothing here is trusted: it only suggests multipliers.
 *
 * The variables are the columns, then t, then each row's sum over its scale.
 */
export class Simplex {
  /** After `solve`: each column's level, the margin, and the rows' duals or a ray. */
  readonly solution: Float64Array;
  margin = 0;
  readonly multipliers: Multipliers = { rows: [], factors: [] };
  private readonly domain: Domain;
  private readonly budget: Budget;
  private readonly costs: Float64Array;
  private readonly scale: Float64Array;
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  private readonly candidates: Int32Array;
  private readonly ratio: Float64Array;
  private readonly firstRow: number;
  private tableau: Tableau;

  /** With no goals it seeks the solution nearest to `favoured`, which is by original column. */
  constructor(domain: Domain, budget: Budget, goalScale: Float64Array, favoured?: Uint8Array) {
    const { original, rows, lower, upper, magnitude } = domain.system;
    const count = original.length;
    this.domain = domain;
    this.budget = budget;
    this.firstRow = count + 1;
    this.scale = lower.map((_, row) => (row < goalScale.length ? goalScale[row] : largestIn(rows, row) || 1));
    this.min = new Float64Array(count + 1 + lower.length);
    this.max = new Float64Array(this.min.length);
    for (let row = 0; row < lower.length; row++) {
      this.min[count + 1 + row] = lower[row] / this.scale[row];
      this.max[count + 1 + row] = upper[row] / this.scale[row];
    }
    this.max[count] = goalScale.reduce((most, scale, goal) => Math.max(most, 1 + magnitude[goal] / scale), 0);
    this.min[count] = -this.max[count];
    // Costs that all differ a little keep the method from circling among equal vertices.
    const size = goalScale.length > 0 ? TOLERANCE / (count + 1) : 1;
    this.costs = new Float64Array(count + 1).fill(1);
    original.forEach((column, at) => {
      this.costs[at] = (favoured?.[column] ? size : -size) * (1 + ((column * 0.618_034) % 1));
    });
    this.solution = new Float64Array(count);
    this.candidates = new Int32Array(count + 1);
    this.ratio = new Float64Array(count + 1);
    this.tableau = new Tableau(this.costs, this.min.length, budget);
  }

  /** Starts from the last basis. It stops early once the margin is negative, and the multipliers hold at any stop. */
  solve(): void {
    // Rounding errors pile up in a tableau, so now and then it is begun again.
    if (this.tableau.pivots > 2000 + 50 * this.tableau.lines.length)
      this.tableau = new Tableau(this.costs, this.min.length, this.budget);
    const { tableau, firstRow } = this;
    this.takeBounds();
    let stuck: Line | undefined;
    for (let left = 200 + 4 * this.min.length; left > 0 && !stuck && !this.budget.isSpent(); left--) {
      if (tableau.levelOf(firstRow - 1) < -TOLERANCE) break;
      const line = this.mostBroken();
      if (line) stuck = this.repair(line) ? undefined : line;
      else if (!this.addBrokenRows()) break;
    }
    this.readSolution();
    this.margin = stuck ? 0 : Math.max(0, tableau.levelOf(firstRow - 1));
    const { rows, factors } = this.multipliers;
    const note = (variable: number, factor: number): void => {
      if (variable < firstRow || factor === 0) return;
      rows.push(variable - firstRow);
      factors.push(factor / this.scale[variable - firstRow]);
    };
    rows.length = factors.length = 0;
    const sign = stuck && stuck.level > this.max[stuck.variable] ? -1 : 1;
    const terms = stuck ? stuck.terms : tableau.cost;
    for (let place = 0; place < terms.length; place++) note(tableau.variable[place], sign * terms[place]);
    if (stuck) note(stuck.variable, -sign);
    this.budget.left -= 200 + 12 * terms.length;
  }

  /** Puts each non-basic variable at the bound that its reduced cost favours, which makes the basis dual feasible. */
  private takeBounds(): void {
    const { domain, tableau, min, max, firstRow } = this;
    const { value } = domain;
    for (let column = 0; column < value.length; column++) {
      min[column] = value[column] === 1 ? 1 : 0;
      max[column] = value[column] === 0 ? 0 : 1;
    }
    for (let goal = 0; goal < domain.system.offset.length; goal++) {
      min[firstRow + goal] = domain.lower[goal] / this.scale[goal];
      if (!tableau.has(firstRow + goal)) tableau.addTerm(this.addRow(goal), firstRow - 1, -1);
    }
    for (let place = 0; place < firstRow; place++) {
      const variable = tableau.variable[place];
      const isHigh = min[variable] === -Infinity || (max[variable] < Infinity && tableau.cost[place] > 0);
      const level = isHigh ? max[variable] : min[variable];
      if (level !== tableau.level[place]) tableau.move(place, level);
    }
  }

  private mostBroken(): Line | undefined {
    const { lines } = this.tableau;
    let worst: Line | undefined;
    let most = 0;
    for (let at = 0; at < lines.length; at++) {
      const { variable, level, weight } = lines[at];
      const excess = Math.max(this.min[variable] - level, level - this.max[variable]);
      if (excess <= TOLERANCE || excess * excess <= most * weight) continue;
      worst = lines[at];
      most = (excess * excess) / weight;
    }
    this.budget.left -= 20 + 4 * lines.length;
    return worst;
  }

  /** One pivot, by the bound-flipping ratio test. False when nothing can bring the line within its bounds. */
  private repair(line: Line): boolean {
    const { tableau, min, max, candidates, ratio } = this;
    const { variable, level, cost } = tableau;
    const { terms } = line;
    const target = line.level < min[line.variable] ? min[line.variable] : max[line.variable];
    const direction = target > line.level ? 1 : -1;
    let count = 0;
    for (let place = 0; place < terms.length; place++) {
      if (terms[place] === 0 || min[variable[place]] === max[variable[place]]) continue;
      const way = level[place] === min[variable[place]] ? 1 : -1;
      const pull = direction * way * terms[place];
      if (pull <= TOLERANCE) continue;
      ratio[place] = (Math.max(0, -way * cost[place]) + 1e-14) / pull;
      candidates[count++] = place;
    }
    this.budget.left -= 2 * terms.length + 10 * count;
    let lacking = Math.abs(target - line.level);
    for (let passed = 0; passed < count; passed++) {
      this.bringForward(passed, count);
      const place = candidates[passed];
      lacking -= Math.abs(terms[place]) * (max[variable[place]] - min[variable[place]]);
      if (lacking > TOLERANCE) continue;
      for (let at = 0; at < passed; at++) {
        const flipped = variable[candidates[at]];
        tableau.move(candidates[at], level[candidates[at]] === min[flipped] ? max[flipped] : min[flipped]);
      }
      tableau.pivot(line, place, target);
      return true;
    }
    return false;
  }

  /** Puts the candidate of least ratio, among those from `first` on, at `first`. */
  private bringForward(first: number, count: number): void {
    const { candidates, ratio } = this;
    if (first > FEW_FLIPS) return;
    this.budget.left -= (first === FEW_FLIPS ? 100 : 2) * (count - first);
    if (first === FEW_FLIPS) {
      candidates.subarray(first, count).sort((a, b) => ratio[a] - ratio[b]);
      return;
    }
    let least = first;
    for (let at = first + 1; at < count; at++) if (ratio[candidates[at]] < ratio[candidates[least]]) least = at;
    const place = candidates[least];
    candidates[least] = candidates[first];
    candidates[first] = place;
  }

  /** Takes in the rows that the solution breaks most, and lets go of idle ones. False when there is none to take. */
  private addBrokenRows(): boolean {
    const { tableau, domain, solution, firstRow, min, max, scale } = this;
    const { start, index, value } = domain.system.rows;
    const goalCount = domain.system.offset.length;
    const broken: { row: number; excess: number }[] = [];
    this.readSolution();
    let work = 3 * scale.length;
    for (let row = goalCount; row < scale.length; row++) {
      const isSafe = domain.least[row] >= domain.lower[row] && domain.most[row] <= domain.upper[row];
      if (isSafe || tableau.has(firstRow + row)) continue;
      let sum = 0;
      for (let at = start[row]; at < start[row + 1]; at++) sum += value[at] * solution[index[at]];
      const excess = Math.max(domain.lower[row] - sum, sum - domain.upper[row]) / scale[row];
      if (excess > 10 * TOLERANCE) broken.push({ row, excess });
      work += 8 + 2 * (start[row + 1] - start[row]);
    }
    this.budget.left -= work + 100 * broken.length;
    if (broken.length === 0) return false;
    if (tableau.lines.length > 40) {
      tableau.dropLines(
        ({ variable, level }) =>
          variable >= firstRow + goalCount && Math.min(level - min[variable], max[variable] - level) > 0.01,
      );
    }
    const room = Math.min(20 + tableau.lines.length, Math.floor(MOST_CELLS / firstRow) - tableau.lines.length);
    if (room <= 0) return false;
    for (const { row } of broken.sort((a, b) => b.excess - a.excess).slice(0, room)) this.addRow(row);
    return true;
  }

  private addRow(row: number): Line {
    const { start, index, value } = this.domain.system.rows;
    const line = this.tableau.addLine(this.firstRow + row);
    for (let at = start[row]; at < start[row + 1]; at++)
      this.tableau.addTerm(line, index[at], value[at] / this.scale[row]);
    return line;
  }

  private readSolution(): void {
    const { solution, tableau } = this;
    const { value } = this.domain;
    for (let column = 0; column < solution.length; column++)
      solution[column] = value[column] === FREE ? tableau.levelOf(column) : value[column];
    this.budget.left -= 3 * solution.length;
  }
}
