import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { InstanceInput } from "../../core/instance/schema.ts";
import { grantRound, type RoundDesign } from "../../examples/grant-round.ts";
import { runCommand } from "../command.ts";
import type { Options } from "../options.ts";
import { median, printHeader, printMachine, printRow } from "../output.ts";

const DESIGNS: [name: string, design: Omit<RoundDesign, "size">][] = [
  ["Floors take 50%, in thousands", { step: 1000, regionFloors: 0.5, themeFloors: 0 }],
  ["Floors take 50%, in dollars", { step: 1, regionFloors: 0.5, themeFloors: 0 }],
  ["Floors take 80%, in thousands", { step: 1000, regionFloors: 0.8, themeFloors: 0 }],
  ["Floors take 80%, in dollars", { step: 1, regionFloors: 0.8, themeFloors: 0 }],
  ["Two sets of floors take 60% each, in thousands", { step: 1000, regionFloors: 0.6, themeFloors: 0.6 }],
];

const WAYS: InstanceInput["preferences"][] = [{}, { rule: "merit" }, { rule: "merit", atLine: "stop" }];

/** Whole commands on rounds with 20 floors and caps: by outranking, and in order of merit. Each seed is another round. */
export function merit({ seeds = [1, 2, 3], effort, quick }: Options): void {
  const folder = join(import.meta.dirname, "../../build/bench");
  mkdirSync(folder, { recursive: true });
  printMachine(seeds);
  printHeader("Proposals", "Round", "Default, s", "Merit, s", "Undecided", "Merit with stop, s", "Undecided");
  for (const size of quick ? [100] : [100, 5000])
    for (const [name, design] of DESIGNS) {
      const cells = WAYS.flatMap((preferences) => {
        const runs = seeds.map((seed) => {
          const file = join(folder, "round.json");
          writeFileSync(file, JSON.stringify({ ...grantRound(seed, { ...design, size }), preferences }));
          return runCommand(file, { effort });
        });
        const undecided = runs.map(({ result }) => result.merit?.undecided?.length ?? 0).join(", ");
        return [median(runs.map(({ seconds }) => seconds)).toFixed(1), ...(preferences?.rule ? [undecided] : [])];
      });
      printRow(size.toLocaleString("en-US"), name, ...cells);
    }
}
