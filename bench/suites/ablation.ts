import { basename } from "node:path";
import type { Instance, SearchSettings } from "../../core/instance/instance.ts";
import { SEARCH_PARTS, type SearchPart } from "../../core/instance/schema.ts";
import { compile } from "../../core/model/problem.ts";
import { criteriaOf, type Point, weightedSum } from "../../core/preference/criteria.ts";
import { budgetsOf } from "../../core/run/effort.ts";
import type { Result } from "../../core/run/result/result.ts";
import { type Case, loadCases } from "../cases.ts";
import { pointsOf, solveWith, timed, withSettings } from "../in-process.ts";
import { type Options, UsageError } from "../options.ts";
import { countOf, mean, percent, printHeader, printMachine, printRow, signed } from "../output.ts";
import { type Quality, Yardstick } from "../quality.ts";
import { rivalsOf } from "../rivals.ts";
import { pairedDifference } from "../statistics.ts";

const PARTS = SEARCH_PARTS.filter((part) => part !== "proofs" && part !== "enumeration");

/** `shortfall` is the part by which the front's best weighted sum misses the best known. It is 1 without a plan. */
type Score = Quality & { shortfall: number; cpuSeconds: number };

/** The default without each of its parts: a table for each path given. */
export async function ablation({ paths, seeds = [1, 2, 3, 4, 5], effort = "quick", without }: Options): Promise<void> {
  const variants = [[], ...partsNamed(without).map((part) => [part])];
  printMachine(seeds);
  // Or else the full search, which runs first, would pay for compiling the code.
  for (const { instance } of loadCases(paths).slice(0, 1)) await solveWith(instance, { effort: "quick" });
  for (const path of paths) {
    const cases: Score[][][] = [];
    for (const each of loadCases([path])) cases.push(await scoreVariants(each, variants, seeds, effort));
    console.log(`\n${basename(path)}, ${effort} effort`);
    printScores(
      variants,
      variants.map((_, at) => cases.flatMap((scores) => scores[at])),
    );
  }
}

function partsNamed(names: string[] = PARTS): SearchPart[] {
  const unknown = names.find((name) => !PARTS.some((part) => part === name));
  if (unknown !== undefined) throw new UsageError(`--without takes ${PARTS.join(", ")}, and not "${unknown}".`);
  return PARTS.filter((part) => names.includes(part));
}

/** The first variant is the full search. Each variant's scores are in the same order of case and seed. */
function printScores(variants: SearchPart[][], byVariant: Score[][]): void {
  console.log(
    `Δ is the variant less the full search, in points, with a 95% interval over ${byVariant[0].length} pairs.`,
  );
  printHeader(
    "Without",
    "Precision",
    "Δ",
    "Coverage",
    "Δ",
    "Mean shortfall",
    "Δ",
    "Pick unbeaten",
    "Best weighted sum reached",
    "Mean CPU s",
  );
  variants.forEach(([part = "nothing"], at) => {
    const scores = byVariant[at];
    const difference = (key: "precision" | "coverage" | "shortfall", decimals: number): string => {
      if (at === 0) return "–";
      const points = (runs: Score[]): number[] => runs.map((score) => 100 * score[key]);
      const estimate = pairedDifference(points(scores), points(byVariant[0]));
      return `${signed(estimate.mean, decimals)} ± ${estimate.margin?.toFixed(decimals) ?? "?"}`;
    };
    printRow(
      part,
      percent(mean(scores.map(({ precision }) => precision))),
      difference("precision", 1),
      percent(mean(scores.map(({ coverage }) => coverage))),
      difference("coverage", 1),
      `${(100 * mean(scores.map(({ shortfall }) => shortfall))).toFixed(4)}%`,
      difference("shortfall", 4),
      countOf(scores.map(({ leaderUnbeaten }) => leaderUnbeaten)),
      countOf(scores.map(({ shortfall }) => shortfall < 1e-12)),
      mean(scores.map(({ cpuSeconds }) => cpuSeconds)).toFixed(2),
    );
  });
}

/** By variant, then by seed. Without a known answer, each run is held against all the runs and their rivals. */
async function scoreVariants(
  known: Case,
  variants: SearchPart[][],
  seeds: number[],
  effort: SearchSettings["effort"],
): Promise<Score[][]> {
  const instance = withSettings(known.instance, { effort });
  const runs: [result: Result, cpuSeconds: number][][] = variants.map(() => []);
  for (const seed of seeds) {
    for (const [at, without] of variants.entries()) {
      const settings = { seed, ...atEqualWork(instance, without) };
      runs[at].push(await timed(() => solveWith(instance, settings)));
    }
  }
  const results = runs.flat().map(([result]) => result);
  const fronts = results.map(pointsOf);
  const rivals = known.front || known.best !== undefined ? [] : rivalsOf(instance, results);
  const yardstick = Yardstick.ofCase(known, [...fronts.flat(), ...rivals]);
  const criteria = criteriaOf(instance);
  const bestSum = (points: Point[]): number => Math.max(...points.map((point) => weightedSum(criteria, point)));
  const best = bestSum([...yardstick.unbeaten, ...fronts.flatMap((front) => front.slice(0, 1))]);
  return runs.map((ofVariant) =>
    ofVariant.map(([result, cpuSeconds]) => {
      const front = pointsOf(result);
      const shortfall = front.length > 0 ? Math.max(0, (best - bestSum(front)) / Math.abs(best)) : 1;
      return { ...yardstick.measure(front), shortfall, cpuSeconds };
    }),
  );
}

/** No shard stops early, the challenge's work goes to further shards, and no exact method makes up for the search. */
function atEqualWork(instance: Instance, without: SearchPart[]): Partial<SearchSettings> {
  const { challengeWork, rounds } = budgetsOf(compile(instance));
  const shardWork = rounds.reduce((sum, work) => sum + work);
  const { shards, iterMax } = instance.search;
  return {
    without: [...without, "proofs", "enumeration"],
    repMax: iterMax,
    shards: shards + (without.includes("challenge") ? Math.ceil(challengeWork / shardWork) : 0),
  };
}
