import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { searchRound } from "../../core/run/hosts/in-process.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { counted, endsRound, nextRound } from "../../core/run/stages/rounds.ts";
import { search } from "../../core/run/stages/search.ts";
import { hasStoodStill } from "../../core/run/stages/settling.ts";
import { generate } from "../../examples/families.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

const easy = withSearch(generate("corridors", 1, 150, 1), { shards: 3, effort: "quick", without: ["proofs"] });

test("when HiGHS finishes the whole problem, the later shards are spared, and it is the same if they were not", async () => {
  const first = plan({ instance: valid(easy), errors: [], warnings: [] });
  const second = nextRound(first, await searchRound(first));
  const [spared, all] = [await searchRound(second), []];
  for (const task of tasksOf(second)) all.push(await search(task));
  const essence = (outputs) => counted(second, outputs).map(({ portfolios, summary }) => [portfolios, summary.work]);
  expect([spared.length, nextRound(second, spared).endedBy]).toEqual([1, "exhausted"]);
  expect(essence(all.toReversed())).toEqual(essence(spared));
  // The later shards would have searched the scenarios.
  expect(endsRound({ ...second, instance: { ...second.instance, scenarios: [{ id: "lean" }] } }, spared[0])).toBe(
    false,
  );
});

test("HiGHS's word ends the search, but proves nothing and makes no shard missing", async () => {
  const { run, checks } = await solve(easy);
  expect([run.searches.map(({ rounds }) => rounds), run.missingShards]).toEqual([[2, 2, 2], []]);
  expect(checks.pareto).toBe("notProved");
});

test.each([
  [200, false],
  [1500, true],
])("under a confidence, HiGHS's word on a plan of %d projects ends the search: %s", async (size, isEnded) => {
  const projects = Array.from({ length: size }, (_, j) => [`p${j}`, 100 + ((j * 37) % 91), 100 + ((j * 53) % 97)]);
  const input = {
    ...withSearch(knapsack(0, projects), { shards: 1, effort: "quick", without: ["proofs", "tree"] }),
    resources: [{ id: "budget", max: 130 * size, range: ["-10%", "+20%"], confidence: "80%" }],
    rules: [{ type: "requires", project: "p0", projects: ["p1"] }],
  };
  const first = plan({ instance: valid(input), errors: [], warnings: [] });
  const [{ isExhausted }] = await searchRound(nextRound(first, await searchRound(first)));
  expect(isExhausted).toBe(isEnded);
});

test("the work that HiGHS is given beyond its round does not count as progress", async () => {
  const hard = withSearch(generate("clusters", 1, 300, 1), { shards: 1, effort: "quick", without: ["proofs"] });
  const first = plan({ instance: valid(hard), errors: [], warnings: [] });
  const [task] = tasksOf(nextRound(first, await searchRound(first)));
  const heard = [];
  const { summary } = await search(task, { onProgress: (done) => heard.push(done) });
  expect(summary.operators.map(({ name }) => name)).toContain("HiGHS on the whole problem");
  // The first two rounds have 25 of the 80 parts of the work.
  expect(Math.max(...heard)).toBeCloseTo(25 / 80, 9);
});

test("the last round is left out after a long wait for HiGHS, unless the run carries on from an archive", async () => {
  const hard = withSearch(generate("clusters", 1, 100, 1), {
    shards: 1,
    effort: "quick",
    without: ["proofs", "highs"],
  });
  const first = plan({ instance: valid(hard), errors: [], warnings: [] });
  const [output] = await searchRound(first);
  const { progress } = nextRound(first, [output]);
  const after = (work, archive) => {
    const summary = { ...output.summary, stop: "work", work };
    return nextRound({ ...first, archive, progress: { ...progress, round: 2 } }, [{ ...output, summary }]).endedBy;
  };
  expect([after(1e6), after(1e12), after(1e12, [])]).toEqual([undefined, "overspent", undefined]);
});

const { criteria } = stateOf({
  version: 1,
  objectives: ["x", "y"].map((id) => ({ id, indifference: 3, preference: 200, veto: null })),
  resources: [{ id: "budget", max: 1 }],
  projects: [{ id: "only", costs: { budget: 1 }, values: { x: 1000, y: 1000 } }],
});
const membersOf = (points) => points.map((point) => ({ point: Float64Array.from(point) }));
const line = Array.from({ length: 10 }, (_, at) => [2 * at, 20 - 2 * at]);
const beyond = [0, 1, 2, 3].map((at) => [30 + at, -10 - at]);

test.each([
  ["only fills in the front", [...line, [1, 19], [3, 17], [5, 15], [7, 13]], true],
  ["beats one member in ten", [[0, 21], ...line.slice(1)], false],
  ["reaches new ground", [...line, ...beyond], false],
])("a round that %s may end the search, or not", (_what, front, isStill) => {
  expect(hasStoodStill(criteria, membersOf(line), membersOf(front))).toBe(isStill);
});

test.each([
  { size: 180, oneIn: 30, isBeforeLast: false, isStill: true },
  { size: 180, oneIn: 10, isBeforeLast: true, isStill: false },
  { size: 210, oneIn: 10, isBeforeLast: false, isStill: true },
  { size: 210, oneIn: 5, isBeforeLast: false, isStill: false },
  { size: 210, oneIn: 5, isBeforeLast: true, isStill: true },
  { size: 210, oneIn: 2, isBeforeLast: true, isStill: false },
])(
  "a front of $size that loses one member in $oneIn stands still: $isStill",
  ({ size, oneIn, isBeforeLast, isStill }) => {
    const earlier = Array.from({ length: size }, (_, at) => [at, size - at]);
    const front = earlier.map(([x, y], at) => [x, at % oneIn === 0 ? y + 0.5 : y]);
    expect(hasStoodStill(criteria, membersOf(earlier), membersOf(front), isBeforeLast)).toBe(isStill);
  },
);

test("a front that stands still ends a run, unless that carries on from an archive", async () => {
  const input = withSearch(generate("clusters", 1, 400, 2), { shards: 1, effort: "quick", without: ["tree"] });
  const first = plan({ instance: valid(input), errors: [], warnings: [] });
  const outputs = await searchRound(first);
  const second = nextRound(first, outputs);
  const unchanged = outputs.map((output) => ({ ...output, summary: { ...output.summary, stop: "work" } }));
  const after = [second, { ...second, archive: [] }].map((each) => nextRound(each, unchanged).endedBy);
  expect(after).toEqual(["still", undefined]);
});
