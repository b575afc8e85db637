import { expect, test } from "vitest";
import { loadHighs } from "../../core/milp/highs.ts";
import { linear, Milp } from "../../core/milp/milp.ts";
import { Deadline, findSolution } from "../../core/milp/solver.ts";
import { compile } from "../../core/model/problem.ts";
import { suggestPortfolio } from "../../core/proofs/suggestion.ts";
import { knapsack, valid } from "../support/instances.ts";

const highs = await loadHighs();
const limits = { nodes: 100, deadline: new Deadline() };

test("a row is widened by the coefficients that are too small for HiGHS", () => {
  const milp = new Milp();
  const columns = [0, 1].map(() => milp.addColumn("binary"));
  const scale = milp.addRow(2 ** 50 + 1, linear(columns, [2 ** 50, 1]), 2 ** 50 + 1);
  const { matrix, rowLower, rowUpper } = milp.toModel(linear([], []), "integer");
  expect([...matrix.values]).toEqual([2 ** 50 * scale]);
  expect([rowLower[0] / scale, rowUpper[0] / scale]).toEqual([2 ** 50, 2 ** 50 + 2]);
});

test("an error in HiGHS is only a missing answer", () => {
  const milp = new Milp();
  milp.addRow(1, linear([milp.addColumn("binary")], [1]), 1);
  const failing = {
    withModel() {
      throw new Error("Solve error");
    },
  };
  expect([[...findSolution(highs, milp, limits)], findSolution(failing, milp, limits)]).toEqual([[1], undefined]);
});

test("a suggestion that fits only within HiGHS's tolerance is not passed on", () => {
  const projects = [
    ["a", 6e11, 1],
    ["b", 400_000_000_000.01, 1],
  ];
  const suggest = (max) => {
    const rules = [{ type: "atLeast", count: 2, projects: ["a", "b"] }];
    return suggestPortfolio(highs, compile(valid(knapsack(max, projects, { rules }))), limits);
  };
  expect([suggest(1e12), suggest(1e12 + 0.01)]).toEqual([undefined, Uint8Array.of(1, 1)]);
});
