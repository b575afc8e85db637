import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

// Unpacks SST's components for the type checker and the tests. It needs no AWS account, only the npm registry.
const { version } = JSON.parse(readFileSync("node_modules/sst/package.json", "utf8")) as { version: string };
const stamp = ".sst/platform/version";
const isCurrent =
  existsSync(".sst/platform/config.d.ts") && existsSync(stamp) && readFileSync(stamp, "utf8").trim() === version;
if (!isCurrent) {
  const { status } = spawnSync(process.execPath, ["node_modules/sst/bin/sst.mjs", "install", "--stage", "test"], {
    stdio: "inherit",
    env: {
      ...process.env,
      AWS_EC2_METADATA_DISABLED: "true",
      SST_TELEMETRY_DISABLED: "1",
      SST_SKIP_DEPENDENCY_CHECK: "1",
      NO_BUN: "1",
      npm_config_ignore_scripts: "true",
      npm_config_omit: "dev",
    },
  });
  process.exitCode = status ?? 1;
}
