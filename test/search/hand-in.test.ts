import { expect, test } from "vitest";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { Archive } from "../../core/search/archive/archive.ts";
import { Random } from "../../core/search/random.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { valid } from "../support/instances.ts";

test("a shard hands in beaten portfolios too, and with each one that beats it", () => {
  const instance = valid({ ...paperExperiment(1, 30, 5), shares: [], rules: [] });
  const [state, criteria, random] = [new State(compile(instance)), criteriaOf(instance), new Random(1)];
  const archive = new Archive(criteria, state, 600);
  for (let step = 0; step < 20_000; step++) {
    const project = Math.floor(30 * random.next());
    if (state.on[project] ? random.next() < 0.3 : state.mayFit(project)) state.flip(project);
    archive.offer(criteria.weight);
  }
  for (const most of [4, 8, 16, 32]) {
    const handed = archive.handIn(most);
    const beaten = handed.filter((member) => !archive.front.includes(member));
    expect(beaten.length).toBeGreaterThan(0);
    // Otherwise the reducer would take it for unbeaten.
    for (const { point } of beaten) expect(handed.some((other) => beats(criteria, other.point, point))).toBe(true);
  }
});
