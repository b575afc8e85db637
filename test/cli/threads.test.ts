import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { defaultThreads } from "../../cli/threads.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

test.each([
  [20, 1],
  [21, availableParallelism()],
])("%d projects over three periods get %d threads", (count, threads) => {
  const projects = Array.from({ length: count }, (_, j) => [`p${j}`, 1, 1]);
  expect(defaultThreads({ instance: valid(threeYears(9, projects)) })).toBe(threads);
});
