import { knapsack } from "../support/instances.ts";

/** An instance whose best total is `value`. */
export const tiny = (value, search = {}) =>
  knapsack(
    5,
    [
      ["a", 4, value],
      ["b", 4, 0.5],
    ],
    { search: { shards: 1, effort: "quick", ...search } },
  );
