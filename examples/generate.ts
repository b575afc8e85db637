import { MAX_SEED } from "../core/instance/schema.ts";
import { paperExperiment } from "./paper-experiment.ts";

const [seed = 1, size = 100, objectives = 9] = process.argv.slice(2).map(Number);
if ([seed, size, objectives].every(Number.isInteger) && seed >= 0 && seed <= MAX_SEED && size >= 5 && objectives >= 1) {
  console.log(JSON.stringify(paperExperiment(seed, size, objectives), null, 1));
} else {
  console.error("Usage: npm run --silent generate -- [SEED] [PROJECTS, 5 or more] [OBJECTIVES] > instance.json");
  process.exitCode = 2;
}
