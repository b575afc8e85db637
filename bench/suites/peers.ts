import { writeFileSync } from "node:fs";
import type { Instance } from "../../core/instance/instance.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { Pool } from "../../core/run/pool.ts";
import { loadCases } from "../cases.ts";
import { runCommand } from "../command.ts";
import { type Options, UsageError } from "../options.ts";
import { median, printHeader, printMachine, printRow } from "../output.ts";
import { compileNsga2, nsga2 } from "../peers/nsga2.ts";
import { outrank } from "../peers/outrank.ts";
import type { Checkpoint, Peer } from "../peers/peer.ts";
import { plot, type Race, type Sample } from "../peers/plot.ts";
import { weightedSums } from "../peers/weighted-sums.ts";
import { meetsTargets, Yardstick } from "../quality.ts";

const CONTESTANTS: Record<string, Peer> = { Outrank: outrank, "NSGA-II": nsga2, "Weighted sums": weightedSums };

/** CPU seconds to both quality targets, on cases whose whole Pareto front is known. */
export async function peers({ paths, seeds = [1, 2, 3], quick, plot: file }: Options): Promise<void> {
  const cases = loadCases(paths).filter(({ front }) => front);
  if (cases.length === 0) throw new UsageError("No case has a NAME.expected.json with its Pareto front.");
  const limit = quick ? 1 : 20;
  const names = Object.keys(CONTESTANTS);
  compileNsga2();
  printMachine(seeds);
  printHeader("Case", ...names, "Better peer ÷ Outrank", "Whole command");
  const races: Race[] = [];
  for (const known of cases) {
    const { name, instance } = known;
    const yardstick = Yardstick.ofCase(known, []);
    // The first run in a process is mostly compilation, which the C++ peer has behind it.
    for (const warming of [outrank, weightedSums]) for await (const _ of warming(instance, 0, 0.3));
    const curves: Sample[][][] = [];
    for (const peer of Object.values(CONTESTANTS)) {
      curves.push([]);
      for (const seed of seeds) curves.at(-1)?.push(await follow(peer(instance, seed, limit), instance, yardstick));
    }
    races.push({ name, curves });
    const times = curves.map((runs) => median(runs.map((run) => run.find(meetsTargets)?.seconds ?? Infinity)));
    const better = Math.min(...times.slice(1));
    printRow(
      name,
      ...times.map((seconds) => (seconds === Infinity ? "not reached" : seconds.toPrecision(2))),
      `${better === Infinity ? "over " : ""}${(Math.min(better, limit) / times[0]).toFixed(1)}`,
      median(seeds.map((seed) => runCommand(known.file, { seed }).cpuSeconds)).toFixed(1),
    );
  }
  if (file) writeFileSync(file, plot(races, names, limit));
}

/** Every contestant's portfolios get the same ranking, off the clock. A run ends when it meets the targets. */
async function follow(run: AsyncGenerator<Checkpoint>, instance: Instance, yardstick: Yardstick): Promise<Sample[]> {
  const samples: Sample[] = [];
  for await (const { seconds, portfolios } of run) {
    const ranked = new Pool(criteriaOf(instance));
    ranked.enter(portfolios);
    const quality = yardstick.measure(ranked.reported().map(({ member }) => member.point));
    samples.push({ seconds, ...quality });
    if (meetsTargets(quality)) break;
  }
  return samples;
}
