import { loadCases } from "../cases.ts";
import { runCommand } from "../command.ts";
import type { Options } from "../options.ts";
import { median, printHeader, printMachine, printRow } from "../output.ts";

/** The search stage on one thread and on two. One thread's peak memory bounds that of a shard. */
export function threads({ paths, seeds = [1, 2, 3], effort }: Options): void {
  printMachine(seeds);
  printHeader("Case", "One thread, s", "Two threads, s", "Speed-up", "Peak MB on one");
  for (const { name, file } of loadCases(paths)) {
    const pairs = seeds.map((seed) => [1, 2].map((count) => runCommand(file, { seed, effort, threads: count })));
    const [one, two] = [0, 1].map((at) => median(pairs.map((pair) => pair[at].result.run.searchSeconds)));
    printRow(
      name,
      one.toFixed(1),
      two.toFixed(1),
      (one / two).toFixed(2),
      Math.max(...pairs.map(([run]) => run.megabytes)).toFixed(0),
    );
  }
}
