import { execFileSync } from "node:child_process";
import { chmod, rm, writeFile } from "node:fs/promises";
import { toJsonSchema } from "@valibot/to-json-schema";
import { instanceSchema } from "../core/instance/schema.ts";
import manifest from "../package.json" with { type: "json" };
import { buildDeployment } from "./build-deployment.ts";
import { buildKernels } from "./build-kernel.ts";
import { buildSite } from "./build-site.ts";
import { buildWorkbench } from "./build-workbench.ts";
import { bundle, FOR_NODE } from "./bundle.ts";
import { noticesFor } from "./notices.ts";

/** Every run loads valibot, and is quicker with it bundled. It is a dependency because the exported types name it. */
const INSTALLED = Object.keys(manifest.dependencies).filter((name) => name !== "valibot");

function buildCommand(): Promise<string[]> {
  return bundle({
    entryPoints: { cli: "cli/main.ts", worker: "cli/worker.ts", index: "core/index.ts" },
    outdir: "dist",
    splitting: true,
    external: ["#renderer", ...INSTALLED],
    mainFields: ["module", "main"],
    // Its build for Node calls require, which a module does not have.
    alias: { jszip: "jszip/dist/jszip.min.js" },
    ...FOR_NODE,
  });
}

for (const folder of ["dist", "build"]) await rm(folder, { recursive: true, force: true });
await buildKernels();
const { report, renderer } = await buildSite();
const inputs = [...renderer, ...(await buildCommand()), ...(await buildWorkbench(report))];
await writeFile("dist/NOTICES.txt", `${noticesFor(inputs)}\n`);
await buildDeployment();
await chmod("dist/cli.js", 0o755);
execFileSync(process.execPath, ["scripts/tsc.ts", "-p", "tsconfig.library.json"], {
  stdio: "inherit",
});
await writeFile(
  "dist/instance.schema.json",
  JSON.stringify({ title: "Outrank instance", ...toJsonSchema(instanceSchema) }, null, 2),
);
