import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { CLASSICS } from "../../examples/classics.ts";
import { generate } from "../../examples/families.ts";
import { BUILD_FOLDER, readJson, writeJson } from "../cases.ts";
import { runCommand, totalOf } from "../command.ts";
import type { Options } from "../options.ts";
import { mean, median, printHeader, printMachine, printRow } from "../output.ts";

type Classic = keyof typeof CLASSICS;

/** Each has the generator's next seed. */
const FIRST_SEED = 11;
const SIZES: Record<Classic, number[]> = {
  unions: [400, 500],
  clashes: [500, 1000],
  floors: [250, 500],
  facilities: [75, 90],
};
const LONG_RUN = { effort: "thorough", seed: 100 };
const RECORDS = "classics-totals.json";

/** What is kept of an instance's totals. `long` is null if the long run found no plan, and absent until it is made. */
interface Totals {
  long?: number | null;
  best?: number;
}

/**
 * The whole command on the hard problems of the literature, each with one total to maximise. The yardstick is the best
 * total ever seen, a long run's included, or with `quick` the best of these seeds.
 */
export function classics({ seeds = [1], effort = "normal", quick }: Options): void {
  printMachine(seeds);
  if (quick) console.log("There is no long run: the seeds are held only against each other.");
  printHeader("Case", "Seed", "Total", "Long run", "Yardstick", "Shortfall", "Seconds");
  const shortfalls: (number | undefined)[] = [];
  const times: number[] = [];
  for (const { name, file, hash } of writeCases()) {
    const runs = seeds.map((seed) => runCommand(file, { seed, effort }));
    const totals = runs.map(({ result }) => totalOf(result));
    let { long, best } = readRecords()[hash] ?? {};
    if (!quick && long === undefined) long = totalOf(runCommand(file, LONG_RUN).result) ?? null;
    best = highest([best, long, ...totals]);
    writeJson(RECORDS, { ...readRecords(), [hash]: { long, best } });
    const yardstick = quick ? highest(totals) : best;
    runs.forEach(({ seconds }, at) => {
      const shortfall = shortfallOf(totals[at], yardstick);
      const cells = [totals[at], quick ? undefined : long, yardstick].map((total) => total ?? "–");
      printRow(name, seeds[at], ...cells, inPercent(shortfall), seconds.toFixed(1));
      shortfalls.push(shortfall);
      times.push(seconds);
    });
  }
  const found = shortfalls.filter((shortfall) => shortfall !== undefined);
  console.log(
    `\n${found.length} of ${times.length} runs found a plan. The median time is ${median(times).toFixed(1)} s.`,
  );
  if (found.length > 0)
    console.log(`Their shortfall is ${inPercent(mean(found))} on average, and ${inPercent(highest(found))} at worst.`);
}

function writeCases(): { name: string; file: string; hash: string }[] {
  return (Object.keys(SIZES) as Classic[]).flatMap((family) =>
    SIZES[family].map((size, at) => {
      const name = `${family}-${size}-${FIRST_SEED + at}`;
      const instance = generate(family, FIRST_SEED + at, size, 1);
      const hash = createHash("sha256").update(JSON.stringify(instance)).digest("hex");
      return { name, file: writeJson(`${name}.json`, instance), hash };
    }),
  );
}

/** By the instance's hash, so that a changed generator starts afresh. */
function readRecords(): Partial<Record<string, Totals>> {
  const file = join(BUILD_FOLDER, RECORDS);
  return existsSync(file) ? readJson(file) : {};
}

function highest(totals: (number | null | undefined)[]): number | undefined {
  const known = totals.filter((total) => typeof total === "number");
  return known.length > 0 ? Math.max(...known) : undefined;
}

function shortfallOf(total: number | undefined, best: number | undefined): number | undefined {
  if (total === undefined || best === undefined) return undefined;
  return total === best ? 0 : (best - total) / Math.abs(best);
}

function inPercent(shortfall: number | undefined): string {
  return shortfall === undefined ? "no plan" : `${(100 * shortfall).toFixed(3)}%`;
}
