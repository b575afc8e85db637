import type { Options } from "../options.ts";
import { countOf, mean, percent, printHeader, printMachine, printRow } from "../output.ts";
import { simulateLearning } from "../simulated-choices.ts";

export function learning({ seeds = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] }: Options): void {
  printMachine(seeds);
  printHeader(
    "Objectives",
    "Agreement, mean",
    "Worst",
    "At least 90%",
    "Equal weights, mean",
    "Beats equal weights",
    "Preferences not the decision maker's",
  );
  for (const count of [3, 5, 9]) {
    const runs = seeds.map((seed) => simulateLearning(seed, count));
    const [learned, equal, invented] = (["learned", "equal", "invented"] as const).map((key) =>
      runs.map((run) => run[key]),
    );
    const wins = countOf(runs.map((run) => run.learned > run.equal));
    printRow(
      count,
      percent(mean(learned)),
      percent(Math.min(...learned)),
      countOf(learned.map((part) => part >= 0.9)),
      percent(mean(equal)),
      wins,
      percent(mean(invented)),
    );
  }
}
