import { createHash } from "node:crypto";
import { globSync, readFileSync } from "node:fs";
import { copyFile, mkdir, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { starterFile } from "../core/output/starter.ts";
import { SPECS } from "../infra/specs.ts";
import { WORKBENCH_PAGE } from "../site/policy.ts";

/** Writes what is deployed: a folder for each Lambda, and the site's static pages. It needs the built renderer and workbench. */
export async function buildDeployment(): Promise<void> {
  await build({
    entryPoints: Object.keys(SPECS).map((name) => ({ in: `functions/handlers/${name}.ts`, out: `${name}/index` })),
    outdir: "build/functions",
    outExtension: { ".js": ".mjs" },
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node24",
    mainFields: ["module", "main"],
    define: { ENGINE: JSON.stringify(engineHash()) },
    // Some of the bundled packages still call require.
    banner: {
      js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
  for (const name of ["search", "reduce"])
    await copyFile("node_modules/highs/build/highs.wasm", `build/functions/${name}/highs.wasm`);

  const { render } = await import("#renderer");
  await mkdir("build/site", { recursive: true });
  await writeFile("build/site/index.html", await render("landing", {}));
  await writeFile("build/site/outrank-starter.xlsx", await starterFile("xlsx"));
  await copyFile(`dist/${WORKBENCH_PAGE}`, `build/site/${WORKBENCH_PAGE}`);
  await writeFile("build/site/404.html", await render("missing", {}));
}

/** Tells an archive that this code made from one that other code did. */
function engineHash(): string {
  const hash = createHash("sha256");
  for (const file of [...globSync("core/**/*.ts").sort(), "node_modules/highs/package.json"])
    hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}
