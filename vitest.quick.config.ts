import { defineConfig } from "vitest/config";
import { COMMON, filesWith } from "./vitest.config.ts";

// The tests that need no built command, browser or local stack, less the slowest files and with fewer random cases.
export default defineConfig({
  test: {
    ...COMMON,
    include: ["test/{validation,roll,setup,input,model,preference,milp,proofs,search,merit,analysis,run}/**/*.test.ts"],
    exclude: [
      ...filesWith(/support\/cli\.ts/),
      "test/proofs/{claims,conflict,proofs}.test.ts",
      "test/run/steady.test.ts",
      "test/search/operators.test.ts",
      "test/input/workbook.test.ts",
      "test/analysis/{analysis,margins,risk}.test.ts",
    ],
    maxWorkers: 2,
    env: { ...COMMON.env, PROPERTY_RUNS: "3" },
  },
});
