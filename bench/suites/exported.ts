import { toLp } from "../../core/audit/model/lp.ts";
import { toMps } from "../../core/audit/model/mps.ts";
import { statedModel } from "../../core/audit/model/stated-model.ts";
import type { Instance } from "../../core/instance/instance.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { type Case, instanceOf, loadCases } from "../cases.ts";
import { type Solved, solveFile } from "../model-file.ts";
import type { Options } from "../options.ts";
import { printHeader, printRow } from "../output.ts";

const SECONDS = 20;
const MOST_QUICK_PROJECTS = 30;
/** Some known totals are given to the cent. */
const TOLERANCE = 1e-9;

type Known = number | "infeasible";
type Verdict = "same" | "bound" | "unfinished" | "WRONG";

/** Whether HiGHS gets each one-objective case's known optimum from its exported model. It fails if any is wrong. */
export async function exported({ paths, quick }: Options): Promise<void> {
  printHeader("Case", "Known", "From LP", "From MPS");
  const verdicts: Record<"lp" | "mps", Verdict[]> = { lp: [], mps: [] };
  for (const each of loadCases(paths)) {
    const instance = each.means ? instanceOf(each.means) : each.instance;
    const known = instance.objectives.length === 1 ? knownOf(each, instance) : undefined;
    if (known === undefined || (quick && instance.projects.length > MOST_QUICK_PROJECTS)) continue;
    const model = statedModel(instance);
    const isRelaxed = model.rows.some(({ isRelaxation }) => isRelaxation);
    const cells: string[] = [];
    for (const [format, write] of [["lp", toLp] as const, ["mps", toMps] as const]) {
      const solved = await solveFile(format, write(model), SECONDS);
      solved.objective &&= solved.objective / 10 ** (model.objective.power ?? 0);
      const verdict = verdictOn(solved, known, model.objective.sense, isRelaxed);
      verdicts[format].push(verdict);
      cells.push(verdict === "same" ? verdict : `${verdict}: ${solved.objective ?? "no plan"}`);
    }
    printRow(each.name, known, ...cells);
  }
  console.log();
  for (const [format, all] of Object.entries(verdicts)) {
    const counts = [...new Set(all)].map((verdict) => `${all.filter((each) => each === verdict).length} ${verdict}`);
    console.log(`${format.toUpperCase()}, of ${all.length} cases: ${counts.join(", ")}`);
    if (all.length === 0 || all.includes("WRONG")) process.exitCode = 1;
  }
}

/** Under flags, the recommendation may be a steady one, which is no optimum. */
function knownOf({ best, status, projects, flags }: Case, instance: Instance): Known | undefined {
  if (best !== undefined) return best;
  if (status === "infeasible") return status;
  if (!projects || flags) return undefined;
  return evaluatorOf(instance)(fundedOf(instance, projects)).values[instance.objectives[0].id];
}

function verdictOn(
  { status, objective = NaN }: Solved,
  known: Known,
  sense: "max" | "min",
  isRelaxed: boolean,
): Verdict {
  if (status === "unfinished") return status;
  if (known === "infeasible") return status === known ? "same" : isRelaxed ? "bound" : "WRONG";
  const lead = sense === "max" ? objective - known : known - objective;
  if (Math.abs(lead) <= TOLERANCE * Math.max(1, Math.abs(known))) return "same";
  return isRelaxed && lead > 0 ? "bound" : "WRONG";
}
