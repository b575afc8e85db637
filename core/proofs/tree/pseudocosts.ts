/** What fixing each column has cost the relaxation's margin so far, for each unit that the column had to move. */
export class Pseudocosts {
  /** By 2 · column + value. */
  private readonly total: Float64Array;
  private readonly count: Float64Array;
  private allTotal = 1e-6;
  private allCount = 1;

  constructor(columnCount: number) {
    this.total = new Float64Array(2 * columnCount);
    this.count = new Float64Array(2 * columnCount);
  }

  record(column: number, value: number, level: number, loss: number): void {
    const rate = Math.max(0, loss) / Math.max(0.05, Math.abs(value - level));
    this.total[2 * column + value] += rate;
    this.count[2 * column + value]++;
    this.allTotal += rate;
    this.allCount++;
  }

  /** The geometric mean of the losses expected from fixing a column, now at `level`, each way. */
  merit(column: number, level: number): number {
    const usual = this.allTotal / this.allCount;
    const down = (this.total[2 * column] + usual) / (this.count[2 * column] + 1);
    const up = (this.total[2 * column + 1] + usual) / (this.count[2 * column + 1] + 1);
    return Math.sqrt(down * level * up * (1 - level));
  }
}
