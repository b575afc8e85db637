import { expect, test } from "vitest";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { Archive } from "../../core/search/archive/archive.ts";
import { valid } from "../support/instances.ts";

test("with a beaten portfolio a shard hands in what beat it, or the reducer would take it for unbeaten", () => {
  // The first two make the front. Only the second beats the third, and there is room for just one of the front.
  const points = [
    [100, 30],
    [20, 100],
    [20.5, 80],
  ];
  const projects = points.map(([a, b], j) => ({ id: `p${j}`, costs: { c: 1 }, values: { a, b } }));
  const instance = valid({
    version: 1,
    objectives: [{ id: "a" }, { id: "b" }],
    resources: [{ id: "c", max: 1 }],
    projects,
  });
  const [state, criteria] = [new State(compile(instance)), criteriaOf(instance)];
  const archive = new Archive(criteria, state, 600);
  for (const j of points.keys()) {
    state.load(Uint8Array.of(1 << j));
    archive.offer(criteria.weight);
  }
  expect(archive.handIn(2).map(({ point }) => [...point])).toEqual([points[0], points[2], points[1]]);
});
