import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { statedModel } from "../../core/audit/model/stated-model.ts";
import type { RunFacts } from "../../core/run/result/result.ts";
import { type Case, loadCases } from "../cases.ts";
import { exportModel, runCommand, totalOf } from "../command.ts";
import { printEarnings } from "../earnings.ts";
import type { Options } from "../options.ts";
import { geometricMean, printHeader, printMachine, printRow } from "../output.ts";
import { leadInWords, leadOf } from "../race/lead.ts";
import { runSolver, type Solver, SOLVERS, versionOf } from "../race/solvers.ts";

/** A solver has at least so many seconds to finish. */
const PATIENCE = 15;

/** One case with one seed. */
interface Heat {
  name: string;
  seed: number;
  run: RunFacts;
  seconds: number;
  rivals: { solver: Solver; lead?: number; finished?: number }[];
}

/** Whole commands from cold: Outrank alone, and then the native solvers side by side on the model that it exports. */
export async function race({ paths, seeds = [1], effort }: Options): Promise<void> {
  printMachine(seeds);
  const solvers = SOLVERS.filter((solver) => {
    const version = versionOf(solver);
    console.log(version ?? `${solver.name} is missing, and is left out: ${solver.command} is not on the PATH.`);
    return version !== undefined;
  });
  const cases = loadCases(paths).filter((each) => {
    const reason = reasonToSkip(each);
    if (reason) console.log(`${each.name} is skipped: ${reason}.`);
    return !reason;
  });
  if (cases.length === 0) return;
  printHeader("Case", "Seed", "Outrank, s", ...solvers.flatMap(({ name }) => [`${name} then`, `${name} finished, s`]));
  const heats: Heat[] = [];
  const folder = mkdtempSync(join(tmpdir(), "outrank-race-"));
  const model = join(folder, "model.lp");
  try {
    for (const { name, file, instance } of cases) {
      exportModel(file, model);
      const { objective } = statedModel(instance);
      for (const seed of seeds) {
        const { result, seconds } = runCommand(file, { seed, effort });
        const rivals = await Promise.all(
          solvers.map(async (solver) => {
            const { samples, finished } = await runSolver(solver, model, Math.max(seconds, PATIENCE));
            return { solver, finished, lead: leadOf(samples, { seconds, total: totalOf(result) }, objective) };
          }),
        );
        const cells = rivals.flatMap(({ lead, finished }) => [leadInWords(lead), finished?.toFixed(2) ?? "–"]);
        printRow(name, seed, seconds.toFixed(2), ...cells);
        heats.push({ name, seed, run: result.run, seconds, rivals });
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  printEarnings(heats.map(({ name, run }) => [name, run]));
  if (solvers.length === 0) return;
  printLargestLead(heats);
  printHeader("Against", "Runs finished", "Outrank's time over its time, geometric mean");
  if (solvers.length > 1) printTimeRatio("The quicker", heats, solvers);
  for (const solver of solvers) printTimeRatio(solver.name, heats, [solver]);
}

function reasonToSkip({ instance }: Case): string | undefined {
  if (instance.objectives.length > 1) return "it has several objectives";
  if (statedModel(instance).rows.some(({ isRelaxation }) => isRelaxation))
    return "its model is only a relaxation, so a solver's plan may break a limit";
  return undefined;
}

function printLargestLead(heats: Heat[]): void {
  const leads = heats.flatMap(({ name, seed, rivals }) =>
    rivals.flatMap(({ solver, lead }) =>
      lead === undefined ? [] : { lead, where: `${solver.name} on ${name}, seed ${seed}` },
    ),
  );
  const largest = leads.sort((a, b) => b.lead - a.lead).at(0);
  console.log(
    `\nLargest lead: ${largest ? `${leadInWords(largest.lead)} (${largest.where})` : "no solver had a plan"}.`,
  );
}

/** Against the quickest of these solvers, over the runs that one of them finished. */
function printTimeRatio(title: string, heats: Heat[], solvers: Solver[]): void {
  const ratios = heats.flatMap(({ seconds, rivals }) => {
    const times = rivals.filter(({ solver }) => solvers.includes(solver)).flatMap(({ finished }) => finished ?? []);
    return times.length > 0 ? seconds / Math.min(...times) : [];
  });
  printRow(title, `${ratios.length}/${heats.length}`, ratios.length > 0 ? geometricMean(ratios).toFixed(2) : "–");
}
