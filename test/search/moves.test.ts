import * as fc from "fast-check";
import { expect, test } from "vitest";
import { decisionFor } from "../../core/model/decisions.ts";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { Annealer } from "../../core/search/moves/annealing.ts";
import { Chain } from "../../core/search/moves/chain.ts";
import { fill } from "../../core/search/moves/filling.ts";
import { GainTable } from "../../core/search/moves/gain-table.ts";
import { chainMoves, linkedMoves } from "../../core/search/moves/mover.ts";
import { Repair } from "../../core/search/moves/repair.ts";
import { roundRelaxation } from "../../core/search/moves/rounding.ts";
import { Random } from "../../core/search/random.ts";
import { structureOf } from "../../core/search/structure.ts";
import { generate } from "../../examples/families.ts";
import { knapsack, smallInstances, valid } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

test("repair drops the least wanted project, and swaps when no single flip helps", () => {
  const repaired = (more) => {
    const state = new State(
      compile(
        valid(
          knapsack(
            10,
            [
              ["a", 6, 1],
              ["b", 3, 1],
              ["c", 4, 1],
            ],
            more,
          ),
        ),
      ),
    );
    state.load(Uint8Array.of(7));
    return new Repair(state, new Random(1), linkedMoves(state)).run(Int32Array.of(0, 1, 2)) && [...state.on];
  };
  expect(repaired({})).toEqual([1, 1, 0]);
  expect(repaired({ resources: [{ id: "budget", min: 10, max: 10 }] })).toEqual([1, 0, 1]);
});

const letters = (ids, more) =>
  knapsack(
    99,
    [...ids].map((id) => [id, 1, 1]),
    more,
  );
const needs = (project, ...projects) => ({ type: "requires", project, projects });
const count = (type, ids) => ({ type, count: 1, projects: [...ids] });

test.each([
  ["adds all that a project needs", [needs("a", "b"), needs("b", "c")], "", "a", "abc"],
  ["drops all that needs a project", [needs("a", "b"), needs("b", "c")], "abcd", "c", "d"],
  ["evicts a conflict, with its dependants", [count("atMost", "ab"), needs("c", "b")], "bcd", "a", "ad"],
  ["switches within a choice group", [count("exactly", "abc")], "b", "c", "c"],
  ["covers with the project that meets most rules", [count("atLeast", "abd"), count("atLeast", "acd")], "a", "a", "d"],
])("a chain %s", (_what, rules, before, flipped, after) => {
  const { state, facts } = stateOf(letters("abcd", { rules }), before.split(""));
  const chain = new Chain(state);
  chain.begin();
  expect(chain.flip("abcd".indexOf(flipped), new Float64Array(4).fill(-1))).toBe(true);
  expect(facts().projects.join("")).toBe(after);
});

test.each([
  ["drops what an addition makes needless", [count("atLeast", "ab"), count("atLeast", "ac")], -1, "bcd", "a", "ad"],
  ["keeps what another rule still needs", [count("atLeast", "ab"), count("atLeast", "bc")], -1, "b", "a", "ab"],
  ["adds what an eviction lets in", [count("atMost", "ab"), count("atMost", "bc")], 1, "b", "a", "ac"],
  ["adds what an enabler lets in, if that needs no more", [needs("b", "a"), needs("c", "a", "d")], 1, "", "a", "ab"],
  ["adds nothing that loses", [needs("b", "a")], -1, "", "a", "a"],
])("a completed chain %s", (_what, rules, surplus, before, flipped, after) => {
  const { state, facts } = stateOf(letters("abcd", { rules }), before.split(""));
  const [chain, surpluses] = [new Chain(state), new Float64Array(4).fill(surplus)];
  chain.begin();
  chain.flip("abcd".indexOf(flipped), surpluses);
  chain.complete(surpluses);
  expect(facts().projects.join("")).toBe(after);
});

test("a project that starts later pushes those that wait for it", () => {
  const rules = [
    { type: "after", project: "b", projects: ["a"] },
    { type: "after", project: "c", projects: ["b"] },
  ];
  const starts = { a: { start: "1" }, b: { start: "2" }, c: { start: "3" } };
  const { instance, problem, state, facts } = stateOf(
    letters("abc", { periods: "1234".split(""), rules }),
    "abc".split(""),
    starts,
  );
  chainMoves(state, () => new Float64Array(problem.decisionCount)).make(
    decisionFor(instance, problem.decisions, 0, { start: "2" }),
  );
  expect(facts().choices).toEqual({ a: { start: "2" }, b: { start: "3" }, c: { start: "4" } });
});

test("repair closes a shared cost, although only its last user saves anything", () => {
  const projects = "abcdefghijklmnopqrstuvwxyz0123456789".split("").map((id) => [id, 0, 1]);
  const interactions = [
    { id: "platform", projects: projects.slice(1).map(([id]) => id), min: 1, costs: { budget: 9 } },
  ];
  const { state, problem, direction, facts } = stateOf(
    knapsack(5, projects, { interactions }),
    projects.map(([id]) => id),
  );
  expect(
    new Repair(
      state,
      new Random(1),
      chainMoves(state, () => direction.surplus),
    ).run(problem.free),
  ).toBe(true);
  expect(facts().projects).toEqual(["a"]);
});

test("a chain that succeeds breaks no logic row, and the gain table follows it exactly", async () => {
  await fc.assert(
    fc.property(smallInstances, fc.array(fc.nat(), { minLength: 10 }), (instance, picks) => {
      const { problem, state, direction } = stateOf(instance);
      const { limits } = structureOf(problem);
      const { sum } = direction;
      const [chain, table] = [new Chain(state), new GainTable(state)];
      const brokenLogic = () =>
        [...problem.lower.keys()].filter((row) => !limits.includes(row) && state.excess(row, state.activity[row]));
      const priced = () => sum.valueAt(state) - sum.chargeAt(state, limits);
      table.reset(sum);
      for (const pick of problem.free.length > 0 ? picks : []) {
        const before = brokenLogic();
        chain.begin();
        if (!chain.flip(problem.free[pick % problem.free.length], table.surplus)) state.undo(0);
        for (const decision of state.trail.subarray(0, state.trailLength)) table.follow(decision);
        state.keep();
        expect(before).toEqual(expect.arrayContaining(brokenLogic()));
      }
      const fresh = new GainTable(state);
      fresh.reset(sum);
      const tolerance = 1e-9 * (1 + Math.max(...sum.charge.map(Math.abs)));
      for (const decision of problem.free) {
        const before = priced();
        state.flip(decision);
        expect(Math.abs((priced() - before) * (state.on[decision] ? 1 : -1) - table.surplus[decision])).toBeLessThan(
          tolerance,
        );
        state.flip(decision);
        expect(Math.abs(table.gain(decision) - fresh.gain(decision))).toBeLessThan(tolerance);
      }
    }),
  );
});

test("filling takes what fits and gains, with what that needs", () => {
  const projects = [
    ["funded", 5, 5],
    ["too dear", 6, 90],
    ["enabler", 2, 0],
    ["user", 2, 4],
    ["harmful", 1, -1],
  ];
  const rules = [{ type: "requires", project: "user", projects: ["enabler"] }];
  const { problem, state, direction, facts } = stateOf(knapsack(10, projects, { rules }), ["funded"]);
  fill(state, direction, problem.free);
  expect(facts().projects).toEqual(["funded", "enabler", "user"]);
});

test("annealing opens a shared cost that no one of its users would pay for", () => {
  const users = "abcd".split("");
  const projects = [...users.map((id) => [id, 1, 8]), ..."wxyz".split("").map((id) => [id, 5, 6])];
  const interactions = [{ id: "platform", projects: users, min: 1, costs: { budget: 16 } }];
  const { state, direction } = stateOf(knapsack(20, projects, { interactions }), "wxyz".split(""));
  let best = 0;
  const schedule = { temperature: [1, 0.1], barrier: [0.3, 2] };
  new Annealer(state, new Random(1)).run(direction.sum, schedule, 1e6, () => (best = Math.max(best, state.totals[0])));
  expect(best).toBe(32);
});

test.each(["corridors", "capital"])("the rounded relaxation of %s is feasible and within 5% of its bound", (family) => {
  const { state, direction } = stateOf(generate(family, 1, family === "capital" ? 200 : 2000, 1));
  roundRelaxation(state, direction);
  expect(state.isFeasible()).toBe(true);
  expect(direction.sum.valueAt(state)).toBeGreaterThan(0.95 * direction.bound);
});
