import { spawnSync } from "node:child_process";

// Runs an Astro command on the site with telemetry off, in a way that also works on Windows.
const { status } = spawnSync(
  process.execPath,
  ["node_modules/astro/bin/astro.mjs", ...process.argv.slice(2), "--root", "site"],
  {
    stdio: "inherit",
    env: { ...process.env, ASTRO_TELEMETRY_DISABLED: "1" },
  },
);
process.exitCode = status ?? 1;
