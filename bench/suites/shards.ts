import type { Result } from "../../core/run/result/result.ts";
import { estimateCost } from "../../functions/shared/cost.ts";
import { loadCases } from "../cases.ts";
import { pointsOf, solveWith } from "../in-process.ts";
import type { Options } from "../options.ts";
import { countOf, mean, median, percent, printHeader, printMachine, printRow } from "../output.ts";
import { Yardstick } from "../quality.ts";

const COUNTS = [8, 32, 128];

/** Shards run one after another, so each time is a shard's own. The cost is projected from these times. */
export async function shards({ paths, seeds = [1, 2, 3], effort = "normal", quick }: Options): Promise<void> {
  printMachine(seeds);
  const counts = COUNTS.filter((count) => !quick || count <= 32);
  for (const known of loadCases(paths)) {
    const results: Result[][] = counts.map(() => []);
    for (const seed of seeds) {
      for (const [at, count] of counts.entries())
        results[at].push(await solveWith(known.instance, { seed, effort, shards: count }));
    }
    const yardstick = Yardstick.ofCase(known, results.flat().flatMap(pointsOf));
    console.log(`\n${known.name}`);
    printHeader(
      "Shards",
      "Best score",
      "Precision",
      "Coverage",
      "Pick unbeaten",
      "Slowest shard, s",
      "Reducer, s",
      "Projected cost",
    );
    results.forEach((runs, at) => {
      const qualities = runs.map((result) => yardstick.measure(pointsOf(result)));
      const facts = runs.map(({ run }) => run);
      printRow(
        counts[at],
        mean(runs.map(({ checks }) => checks.score?.best ?? NaN)).toFixed(5),
        percent(mean(qualities.map(({ precision }) => precision))),
        percent(mean(qualities.map(({ coverage }) => coverage))),
        countOf(qualities.map(({ leaderUnbeaten }) => leaderUnbeaten)),
        median(facts.map(({ searches }) => Math.max(...searches.map(({ seconds }) => seconds)))).toFixed(2),
        median(facts.map(({ seconds, searchSeconds }) => seconds - searchSeconds)).toFixed(1),
        `$${median(facts.map(estimateCost)).toFixed(4)}`,
      );
    });
  }
}
