import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { generate } from "../../examples/families.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { knapsack, withSearch } from "../support/instances.ts";

/** So short a search leaves much to chance, and so to the order in which it meets things. */
const HASTY = { shards: 1, effort: "quick", iterMax: 2, without: ["proofs", "challenge"] };
const shuffled = (items = []) => fc.shuffledSubarray(items, { minLength: items.length });

test.each([
  ["interactions and shares", paperExperiment(4, 60, 3)],
  ["periods, options and rules", generate("capital", 2, 14, 2)],
])(
  "shuffling the rows of a file with %s changes no decision, and the result keeps the file's order",
  async (_what, input) => {
    const decisionsOf = ({ front }) => front.map(({ projects, choices }) => [projects.toSorted(), choices]);
    const expected = decisionsOf(await solve(withSearch(input, HASTY)));
    const lists = Object.fromEntries(
      ["projects", "interactions", "rules", "shares"].map((key) => [key, shuffled(input[key])]),
    );
    await fc.assert(
      fc.asyncProperty(fc.record(lists), async (rows) => {
        const result = await solve(withSearch({ ...input, ...rows }, HASTY));
        const ids = rows.projects.map(({ id }) => id);
        expect(decisionsOf(result)).toEqual(expected);
        expect(result.analysis.projects.map(({ id }) => id)).toEqual(ids);
        expect(result.front[0].projects).toEqual(ids.filter((id) => expected[0][0].includes(id)));
      }),
      { numRuns: 3 },
    );
  },
);

test("sorting a table whose ids are its row numbers funds the same names, even among equal projects", async () => {
  const rows = Array.from({ length: 60 }, (_, j) => `Project ${j},${10 + (j % 7)},${20 + (j % 5)}`);
  const fundedIn = async (lines) => {
    const table = ["name,cost,value", "limit,200,", "weight,,1", ...lines].join("\n");
    const { instance, front } = await solve(new TextEncoder().encode(table));
    return instance.projects
      .filter(({ id }) => front[0].projects.includes(id))
      .map(({ name }) => name)
      .toSorted();
  };
  const expected = await fundedIn(rows);
  expect(expected.length).toBeGreaterThan(10);
  await fc.assert(
    fc.asyncProperty(shuffled(rows), async (lines) => {
      expect(await fundedIn(lines)).toEqual(expected);
    }),
    { numRuns: 3 },
  );
});

test("a conflict is located by the file's own numbering", async () => {
  const rules = [
    { type: "atLeast", count: 2, projects: ["c", "b"] },
    { type: "atMost", count: 1, projects: ["a"] },
  ];
  const { errors } = await solve(
    knapsack(
      3,
      [
        ["a", 1, 1],
        ["b", 2, 1],
        ["c", 2, 2],
      ],
      { rules },
    ),
  );
  expect(errors[0].where).toBe("resources[0] and rules[0]");
});
