import { loadCases } from "../cases.ts";
import { runCommand } from "../command.ts";
import { pointsOf } from "../in-process.ts";
import type { Options } from "../options.ts";
import { countOf, median, percent, printHeader, printMachine, printRow } from "../output.ts";
import { Yardstick } from "../quality.ts";

/** Quality, time and memory of the whole command. Without a known answer, each seed is held against all the seeds. */
export function folder({ paths, seeds = [1, 2, 3], effort }: Options): void {
  printMachine(seeds);
  printHeader(
    "Case",
    "Worst seed",
    "Pick unbeaten",
    "Pareto proved",
    "Unbeaten proved",
    "Median s",
    "Longest s",
    "Peak MB",
  );
  for (const known of loadCases(paths)) {
    const { name, file, best, front } = known;
    const runs = seeds.map((seed) => runCommand(file, { seed, effort }));
    const fronts = runs.map(({ result }) => pointsOf(result));
    const yardstick = Yardstick.ofCase(known, fronts.flat());
    const qualities = fronts.map((each) => yardstick.measure(each));
    const worst = (key: "precision" | "coverage"): string =>
      `${key} ${percent(Math.min(...qualities.map((quality) => quality[key])))}`;
    const total = Math.abs(Math.min(...fronts.map((each) => each[0]?.[0] ?? NaN)));
    const seconds = runs.map((run) => run.seconds);
    printRow(
      name,
      best !== undefined
        ? `${total} of ${best}`
        : `${worst("precision")}, ${worst("coverage")}${front ? "" : " (of all seeds)"}`,
      countOf(qualities.map(({ leaderUnbeaten }) => leaderUnbeaten)),
      countOf(runs.map(({ result }) => result.checks.pareto === "proved")),
      countOf(runs.map(({ result }) => result.checks.unbeaten === "proved")),
      median(seconds).toFixed(1),
      Math.max(...seconds).toFixed(1),
      Math.max(...runs.map(({ megabytes }) => megabytes)).toFixed(0),
    );
  }
}
