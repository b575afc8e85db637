import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { linear } from "../../core/milp/milp.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { Budget } from "../../core/proofs/tree/budget.ts";
import { systemOf } from "../../core/proofs/tree/system.ts";
import { Tree } from "../../core/proofs/tree/tree.ts";
import { exampleResult } from "../release/fixtures.ts";

test("the tree reaches a solution 1,500 branches down, with no more of the call stack than at its root", () => {
  const columns = Array.from({ length: 1500 }, (_, column) => column);
  const system = systemOf(Int32Array.from(columns), [linear([0], [1])], []);
  const region = { least: Float64Array.of(-Infinity), scale: Float64Array.of(1) };
  const { stackTraceLimit } = Error;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  Error.stackTraceLimit = Infinity;
  const frames = [new Error().stack.split("\n").length];
  // Each node on the way down offers its relaxation's solution.
  const visit = () => frames.push(new Error().stack.split("\n").length) > columns.length;
  Tree.of(system, { region, visit, decisionCount: columns.length }, new Budget(1e10, new Deadline())).search();
  expect(frames).toHaveLength(columns.length + 1);
  expect(Math.max(...frames) - frames[0]).toBeLessThan(10);
});

test("the water programme after a year is solved on a stack as small as a browser's worker has", () => {
  const { instance } = exampleResult("water-rolled.json");
  const program = `import { solve } from "./core/index.ts";
    const { status, checks } = await solve(${JSON.stringify({ ...instance, search: {} })});
    console.log(status, checks.pareto);`;
  const flags = ["--stack-size=250", "--input-type=module"];
  expect(execFileSync(process.execPath, flags, { input: program, encoding: "utf8" })).toBe("solved proved\n");
});
