import { loadCases } from "../cases.ts";
import { runCommand } from "../command.ts";
import { pointsOf } from "../in-process.ts";
import type { Options } from "../options.ts";
import { countOf, median, percent, printHeader, printMachine, printRow } from "../output.ts";
import { type Quality, standingsOf, Yardstick } from "../quality.ts";

/** How one seed's front stands against those of a case's other seeds. */
type Standing = Quality & { name: string; seed: number; size: number; medianSeconds: number };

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
  const standings: Standing[] = [];
  for (const known of loadCases(paths)) {
    const { name, file, instance, best, front } = known;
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
    if (instance.objectives.length === 1 || seeds.length === 1) continue;
    for (const [at, quality] of standingsOf(instance, fronts).entries())
      standings.push({ ...quality, name, seed: seeds[at], size: fronts[at].length, medianSeconds: median(seconds) });
  }
  if (standings.length > 0) printStandings(standings);
}

function printStandings(standings: Standing[]): void {
  console.log("\nA portfolio stands if none that another seed reported is strictly preferred to it.");
  printHeader("Case", "Seed", "Front that stands", "Pick stands", "Front's size", "Case's median s");
  for (const { name, seed, precision, leaderUnbeaten, size, medianSeconds } of standings)
    printRow(name, seed, percent(precision), leaderUnbeaten ? "yes" : "no", size, medianSeconds.toFixed(1));
  const worst = standings.reduce((least, each) => (each.precision < least.precision ? each : least));
  console.log(`\nPicks that stand: ${countOf(standings.map(({ leaderUnbeaten }) => leaderUnbeaten))}.`);
  console.log(`Worst front: ${percent(worst.precision)} stands (${worst.name}, seed ${worst.seed}).`);
}
