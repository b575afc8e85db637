import { spawnSync } from "node:child_process";

// Runs TypeScript 7, which is four times as quick. The package named typescript is still 6, whose API `astro check` needs.
const { status } = spawnSync(process.execPath, ["node_modules/typescript-native/bin/tsc", ...process.argv.slice(2)], {
  stdio: "inherit",
});
process.exitCode = status ?? 1;
