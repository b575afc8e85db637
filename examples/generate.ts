import { MAX_SEED } from "../core/instance/schema.ts";
import { CLASSIC_FAMILIES, FAMILIES, generate } from "./families.ts";
import { paperExperiment } from "./paper-experiment.ts";

const words = process.argv.slice(2);
const families = [...FAMILIES, ...CLASSIC_FAMILIES];
const family = families.find((name) => name === words[0]);
const [seed = 1, size = 100, objectives = family ? 1 : 9] = words.slice(family ? 1 : 0).map(Number);
if ([seed, size, objectives].every(Number.isInteger) && seed >= 0 && seed <= MAX_SEED && size >= 5 && objectives >= 1) {
  console.log(
    JSON.stringify(
      family ? generate(family, seed, size, objectives) : paperExperiment(seed, size, objectives),
      null,
      1,
    ),
  );
} else {
  console.error(
    `Usage: npm run --silent generate -- [${families.join(" | ")}] [SEED] [PROJECTS, 5 or more] [OBJECTIVES] > instance.json`,
  );
  process.exitCode = 2;
}
