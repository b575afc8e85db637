import type { Instance } from "../../core/instance/instance.ts";
import { validate } from "../../core/validation/validate.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import type { Result } from "../../core/run/result/result.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { scaledBy } from "../../core/run/what-if/curves.ts";
import { FAMILIES, generate } from "../../examples/families.ts";
import type { Options } from "../options.ts";
import { printHeader, printMachine, printRow } from "../output.ts";

const [PROJECTS, OBJECTIVES, CUT] = [200, 4, 0.97];

/** How many projects a steady run changes on each family: after no edit, and after a cut in every limit. */
export async function steady({ seeds = [1], effort = "normal", quick }: Options): Promise<void> {
  printMachine(seeds);
  printHeader("Family", "Seed", "Funded", "Changes after a 3% cut", ...(quick ? [] : ["After no edit"]));
  for (const family of FAMILIES) {
    for (const seed of seeds) {
      const input = { ...generate(family, seed, PROJECTS, OBJECTIVES), search: { effort } };
      const first = await run(input);
      const instance = first.instance as Instance;
      const cut = { ...input, resources: underScenario(instance, scaledBy(instance, CUT)).resources };
      const changes: (number | string)[] = [];
      for (const edited of quick ? [cut] : [cut, input]) {
        const result = await run(edited, first);
        changes.push(result.steady?.changes.length ?? result.status);
      }
      printRow(family, seed, first.front[0].projects.length, ...changes);
    }
  }
}

async function run(input: unknown, earlier?: Result): Promise<Result> {
  const previous = earlier?.instance && { instance: earlier.instance, recommended: earlier.front[0], startedAt: "" };
  return (await runInProcess(plan({ ...validate(input), previous }))).result;
}
