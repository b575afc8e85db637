import { FirstOrderLp } from "../../milp/first-order.ts";
import { WORK } from "../../model/work.ts";
import type { Budget } from "./budget.ts";
import type { Multipliers } from "./certificate.ts";
import type { Domain } from "./domain.ts";

/** Multipliers that nearly maximise a system's one goal, where a tableau would be too large. It spends at most `work`. */
export function rootDuals({ system, value }: Domain, budget: Budget, work: number): Multipliers {
  const { start, index, value: amount } = system.rows;
  const [numCols, numRows] = [value.length, system.lower.length - 1];
  const goal = new Float64Array(numCols);
  for (let at = 0; at < start[1]; at++) goal[index[at]] = amount[at];
  const lp = new FirstOrderLp({
    numCols,
    numRows,
    colCost: goal,
    colLower: Float64Array.from(value, (each) => Number(each === 1)),
    colUpper: Float64Array.from(value, (each) => Number(each !== 0)),
    rowLower: system.lower.subarray(1),
    rowUpper: system.upper.subarray(1),
    matrix: {
      format: "csr",
      numCols,
      numRows,
      starts: start.subarray(1).map((at) => at - start[1]),
      indices: index.subarray(start[1]),
      values: amount.subarray(start[1]),
    },
  });
  const { prices, iterations } = lp.solve(goal, Math.ceil(work / (WORK.lpEntry * lp.size)));
  budget.left -= WORK.lpEntry * lp.size * iterations;
  const priced = [...prices.keys()].filter((row) => prices[row] !== 0);
  return { rows: [0, ...priced.map((row) => row + 1)], factors: [-1, ...priced.map((row) => prices[row])] };
}
