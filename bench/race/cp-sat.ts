import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Linear } from "../../core/milp/milp.ts";
import { plainModel } from "./plain-model.ts";
import { CP_SAT } from "./rivals.ts";

/** The little that is used of or-tools-wasm, which is not installed when types are checked. */
interface OrTools {
  CpModel: new () => {
    newBoolVar(): unknown;
    addLinearConstraint(sum: unknown, min: number, max: number): void;
    maximize(sum: unknown): void;
  };
  CpSolver: new () => { parameters: object; solve(model: unknown, callback: unknown): Promise<unknown> };
  CpSolverSolutionCallback: new () => { onSolutionCallback(): void; value(variable: unknown): number };
  weightedSum: (variables: unknown[], amounts: number[]) => unknown;
}

const { CpModel, CpSolver, CpSolverSolutionCallback, weightedSum } = (await import(
  pathToFileURL(CP_SAT.entry).href
)) as OrTools;
const [file, seconds] = process.argv.slice(2);
const { milp, objective, report } = plainModel(file);
const model = new CpModel();
const variables = Array.from({ length: milp.columnCount }, () => model.newBoolVar());
const sumOf = ({ columns, values }: Linear): unknown =>
  weightedSum(
    columns.map((column) => variables[column]),
    values,
  );
const finite = (bound: number): number => Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, bound));
const { colLower, colUpper } = milp.toModel(objective, "integer");
variables.forEach(
  (variable, at) => colLower[at] === colUpper[at] && model.addLinearConstraint(variable, colLower[at], colUpper[at]),
);
for (const { min, sum, max } of milp.rows)
  model.addLinearConstraint(sumOf(sum), finite(min - sum.constant), finite(max - sum.constant));
model.maximize(sumOf(objective));

const solver = new CpSolver();
const callback = new CpSolverSolutionCallback();
callback.onSolutionCallback = (): void => report(variables.map((variable) => callback.value(variable)));
Object.assign(solver.parameters, {
  numWorkers: availableParallelism(),
  maxTimeInSeconds: Number(seconds) - process.uptime(),
});
await solver.solve(model, callback);
// Its threads would keep the process alive.
process.exit();
