import { expect, test } from "vitest";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { compiled } from "../../core/run/compiled.ts";
import { searchRound } from "../../core/run/hosts/in-process.ts";
import { revive, withBeaters } from "../../core/run/stages/merge.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { reduce } from "../../core/run/stages/reduce.ts";
import { MOST_REPORTED, Reporter } from "../../core/run/stages/reported.ts";
import { nextRound } from "../../core/run/stages/rounds.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { valid, withSearch } from "../support/instances.ts";

test("the last rounds divide the reported front among the shards, and what they beat is not reported", async () => {
  const instance = valid(withSearch(paperExperiment(1, 100, 5), { shards: 2, effort: "quick", without: ["proofs"] }));
  let [round, outputs] = [plan({ instance, errors: [], warnings: [] }), []];
  const fallen = [];
  while (!round.endedBy) {
    outputs = await searchRound(round);
    const { targets } = round.progress?.challenge ?? {};
    if (targets) {
      const tasks = tasksOf(round);
      const { problem, criteria } = compiled(tasks[0].instance);
      const rivals = revive(
        problem,
        outputs.flatMap(({ portfolios }) => portfolios),
      );
      const isBeaten = ({ point }) => rivals.some((rival) => beats(criteria, rival.point, point));
      expect(tasks.flatMap((task) => task.targets).sort()).toEqual(targets.toSorted());
      fallen.push(
        ...revive(problem, targets)
          .filter(isBeaten)
          .map(({ point }) => String(point)),
      );
    }
    round = nextRound(round, outputs);
  }
  const { result } = await reduce(round, outputs);
  expect(fallen.length).toBeGreaterThan(5);
  expect(result.front.filter(({ values }) => fallen.includes(String(pointOf(instance, values))))).toEqual([]);
  expect([result.run.endedBy, result.run.missingShards]).toEqual([round.progress.challenge.after, []]);
});

const criteria = criteriaOf(
  valid({
    version: 1,
    objectives: ["x", "y"].map((id) => ({ id, indifference: 3, preference: 9, veto: null })),
    resources: [{ id: "budget", max: 1 }],
    projects: [{ id: "only", costs: { budget: 1 }, values: { x: 10_000, y: 10_000 } }],
  }),
);
const memberAt = (...totals) => ({ point: Float64Array.from(totals) });

test.each([
  ["have withstood a challenge", 0, (sound) => sound],
  ["lie in no dent", 4, () => []],
])("of a front too large to report, those that %s are preferred", (_what, dent, withstoodOf) => {
  const front = Array.from({ length: 900 }, (_, at) => memberAt(10 * at - (at % 3 ? dent : 0), 9000 - 10 * at));
  const sound = front.filter((_, at) => at % 3 === 0);
  const chosen = new Reporter(criteria, withstoodOf(sound)).choose(front, (member) => member, front);
  expect([chosen.length, chosen[0]]).toEqual([MOST_REPORTED, front[0]]);
  expect(chosen.filter((member) => sound.includes(member)).length).toBeGreaterThan(0.9 * MOST_REPORTED);
});

test("a pool that is cut short keeps what beats the members that it keeps", () => {
  const pool = [memberAt(5, 5), memberAt(0, 90), memberAt(90, 0), memberAt(6, 6)];
  expect(withBeaters(criteria, pool, 1)).toContain(pool[0]);
  expect(withBeaters(criteria, pool, 1).some(({ point }) => beats(criteria, point, pool[0].point))).toBe(true);
  expect(withBeaters(criteria, pool, 1)).toHaveLength(2);
});
