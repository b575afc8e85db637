import { globSync, readFileSync } from "node:fs";
import { defineConfig, type TestUserConfig } from "vitest/config";

const FILES = globSync("test/**/*.test.ts");

export const filesWith = (pattern: RegExp): string[] =>
  FILES.filter((file) => pattern.test(readFileSync(file, "utf8")));

/** A mock would outlive its file, and so would a client or a setting that a module made from a stub. */
const ALTERING = filesWith(/vi\.(mock|stub)/);

export const COMMON: TestUserConfig = {
  setupFiles: "test/support/setup.ts",
  // Files share a process, and so what is loaded and compiled.
  isolate: false,
  testTimeout: 180_000,
  hookTimeout: 180_000,
  // The default of one second is too little for a page to be drawn while searches share the cores.
  expect: { poll: { timeout: 30_000 } },
  // Run as Node runs it: through Vite's module wrappers, the search's hot loops are several times slower.
  experimental: { viteModuleRunner: false },
  env: {
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_REGION: "us-east-1",
    AWS_EC2_METADATA_DISABLED: "true",
    ASTRO_TELEMETRY_DISABLED: "1",
    SST_TELEMETRY_DISABLED: "1",
  },
};

export default defineConfig({
  test: {
    globalSetup: ["scripts/chromium.ts", "test/support/scratch.ts"],
    // One more than two cores, since the browser and pipeline tests spend much of their time waiting.
    maxWorkers: 3,
    projects: [
      { test: { ...COMMON, name: "shared", include: FILES, exclude: ALTERING } },
      { test: { ...COMMON, name: "isolated", include: ALTERING, isolate: true } },
    ],
  },
});
