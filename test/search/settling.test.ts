import { describe, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { searchRound } from "../../core/run/hosts/in-process.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { reduce } from "../../core/run/stages/reduce.ts";
import { counted, endsRound, nextRound } from "../../core/run/stages/rounds.ts";
import { search } from "../../core/run/stages/search.ts";
import { hasStoodStill, overturnedOf } from "../../core/run/stages/evidence.ts";
import { generate } from "../../examples/families.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

const easy = withSearch(generate("corridors", 1, 150, 1), { shards: 3, effort: "quick", without: ["proofs"] });

const planned = (input) => plan({ instance: valid(input), errors: [], warnings: [] });

test("when the first shard finishes the whole problem, the others are spared, and it is the same if they were not", async () => {
  const first = planned(easy);
  const [spared, all] = [await searchRound(first), []];
  for (const task of tasksOf(first)) all.push(await search(task));
  const essence = (outputs) => counted(first, outputs).map(({ portfolios, summary }) => [portfolios, summary.work]);
  expect([spared.length, nextRound(first, spared).endedBy]).toEqual([1, "exhausted"]);
  expect(essence(all.toReversed())).toEqual(essence(spared));
  // The later shards would have searched the scenarios.
  expect(endsRound({ ...first, instance: { ...first.instance, scenarios: [{ id: "lean" }] } }, spared[0])).toBe(false);
});

test("an exact method's word ends the search, but proves nothing and makes no shard missing", async () => {
  const { run, checks } = await solve(easy);
  expect([run.searches.map(({ rounds }) => rounds), run.missingShards]).toEqual([[1, 1, 1], []]);
  expect([run.endedBy, checks.pareto]).toEqual(["exhausted", "notProved"]);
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
  const [{ isExhausted }] = await searchRound(planned(input));
  expect(isExhausted).toBe(isEnded);
});

test("the work that HiGHS is given beyond its round does not count as progress", async () => {
  const hard = withSearch(generate("clusters", 1, 300, 1), { shards: 1, effort: "quick", without: ["proofs"] });
  const heard = [];
  const { summary } = await search(tasksOf(planned(hard))[0], { onProgress: (done) => heard.push(done) });
  expect(summary.operators.find(({ name }) => name === "HiGHS on the whole problem").calls).toBe(1);
  // The first round has 8 of the 173 parts of the work.
  expect(Math.max(...heard)).toBeCloseTo(8 / 173, 9);
});

describe("a single best", async () => {
  const search = { shards: 2, effort: "quick", without: ["proofs", "highs", "tree"] };
  const first = planned(withSearch(generate("unions", 1, 40, 1), search));
  const outputs = await searchRound(first);
  const { progress } = nextRound(first, outputs);
  const best = (await reduce(first, outputs)).result.front[0].values.f1;
  /** What ends the search after a round in which each shard's fresh walks ended on these totals. */
  const endAfter = (before, afresh, gap) => {
    const handedIn = outputs.map((each) => ({ ...each, summary: { ...each.summary, stop: "work" }, afresh, gap }));
    return nextRound({ ...first, progress: { ...progress, sightings: 1, ...before } }, handedIn).endedBy;
  };

  test("far below the relaxation is searched on until enough fresh walks have found it", () => {
    const walks = (count, total) => Array(count).fill(total);
    expect([
      endAfter({ round: 4 }, walks(9, best), 0.02),
      endAfter({ round: 4 }, walks(10, best), 0.02),
      endAfter({ round: 4, sightings: 18 }, walks(1, best), 0.02),
      endAfter({ round: 4 }, walks(50, best - 1), 0.02),
      // Sightings of a portfolio that has since been beaten say nothing of the new best.
      endAfter({ round: 4, sightings: 19, portfolios: [] }, walks(1, best), 0.02),
    ]).toEqual([undefined, "agreed", "agreed", undefined, undefined]);
  });

  test("near the relaxation is searched on for as long as a round raises it", () => {
    expect([
      endAfter({ round: 1 }, [], 0.005),
      endAfter({ round: 3 }, [], 0.005),
      endAfter({ round: 3, portfolios: [] }, [], 0.005),
    ]).toEqual([undefined, "still", undefined]);
  });

  test("is sighted only by walks that start afresh", async () => {
    const later = await searchRound({ ...first, progress: { ...progress, round: 3 } });
    const walks = later.flatMap(({ accounts }) => accounts.filter(({ name }) => name.endsWith("annealing")));
    const afresh = later.flatMap((output) => output.afresh);
    expect(afresh).toContain(best);
    expect(afresh.length).toBeLessThan(walks.reduce((sum, { calls }) => sum + calls, 0));
  });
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
  { oneIn: 50, isStill: true },
  { oneIn: 20, isStill: false },
])("a large front that loses one member in $oneIn stands still: $isStill", ({ oneIn, isStill }) => {
  const earlier = Array.from({ length: 210 }, (_, at) => [at, 210 - at]);
  const front = earlier.map(([x, y], at) => [x, at % oneIn === 0 ? y + 0.5 : y]);
  expect(hasStoodStill(criteria, membersOf(earlier), membersOf(front))).toBe(isStill);
});

test("a night's gain is the part of the last front that it beats, whatever else was in the archive or has joined", () => {
  const archive = membersOf([...line, [0, 0]]);
  expect(overturnedOf(criteria, archive, membersOf([[0, 21], ...line.slice(1), ...beyond]))).toBe(0.1);
});

test("a front that stands still ends a run, unless that carries on from an archive", async () => {
  const input = withSearch(generate("clusters", 1, 400, 2), {
    shards: 1,
    effort: "quick",
    without: ["tree", "challenge"],
  });
  const first = plan({ instance: valid(input), errors: [], warnings: [] });
  const outputs = await searchRound(first);
  const second = nextRound(first, outputs);
  const unchanged = outputs.map((output) => ({ ...output, summary: { ...output.summary, stop: "work" } }));
  const after = [second, { ...second, archive: [] }].map((each) => nextRound(each, unchanged).endedBy);
  expect(after).toEqual(["still", undefined]);
});

test("in a vast problem, HiGHS waits for the first round's best", async () => {
  const vast = withSearch(generate("corridors", 1, 4500, 1), {
    shards: 1,
    effort: "quick",
    without: ["proofs", "tree"],
  });
  const [{ accounts }] = await searchRound(planned(vast));
  expect(accounts.map(({ name }) => name)).toContain("swarm");
  expect(accounts.map(({ name }) => name)).not.toContain("HiGHS on the whole problem");
});
