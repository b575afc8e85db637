import { createHash } from "node:crypto";
import { globSync, readFileSync } from "node:fs";
import { copyFile, mkdir, writeFile } from "node:fs/promises";
import { starterFile } from "../core/output/starter.ts";
import { MISSING_PAGE, pagesFolder, STARTER } from "../infra/access.ts";
import { SPECS } from "../infra/specs.ts";
import { CAN_PUBLISH } from "../site/account/paths.ts";
import { WORKBENCH_PAGE } from "../site/policy.ts";
import { bundle, bundleForPage } from "./bundle.ts";
import { noticesInScript } from "./notices.ts";

/** Writes what is deployed: a folder for each Lambda, and the site's static pages. It needs the built renderer and workbench. */
export async function buildDeployment(): Promise<void> {
  const [script, style] = await Promise.all([
    bundleForPage("site/account/client.ts"),
    bundleForPage("site/account/account.css"),
  ]);
  await bundle({
    entryPoints: Object.keys(SPECS).map((name) => ({ in: `functions/handlers/${name}.ts`, out: `${name}/index` })),
    outdir: "build/functions",
    outExtension: { ".js": ".mjs" },
    platform: "node",
    format: "esm",
    target: "node24",
    mainFields: ["module", "main"],
    define: {
      ENGINE: JSON.stringify(engineHash()),
      ACCOUNT_SCRIPT: JSON.stringify(script.text + noticesInScript(script.inputs)),
      ACCOUNT_STYLE: JSON.stringify(style.text),
    },
    // Some of the bundled packages still call require.
    banner: {
      js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
    },
  });
  for (const name of ["search", "reduce"])
    await copyFile("node_modules/highs/build/highs.wasm", `build/functions/${name}/highs.wasm`);

  for (const hasSignIn of [false, true]) await buildPages(hasSignIn);
}

async function buildPages(hasSignIn: boolean): Promise<void> {
  const { render } = await import("#renderer");
  const workbench = readFileSync(`dist/${WORKBENCH_PAGE}`, "utf8");
  const pages = {
    "index.html": await render("landing", { hasSignIn }),
    [MISSING_PAGE]: await render("missing", { hasSignIn }),
    [STARTER]: await starterFile("xlsx"),
    [WORKBENCH_PAGE]: hasSignIn ? workbench.replace("</title>", `</title><meta name="${CAN_PUBLISH}">`) : workbench,
  };
  await mkdir(pagesFolder(hasSignIn), { recursive: true });
  for (const [name, contents] of Object.entries(pages)) await writeFile(`${pagesFolder(hasSignIn)}/${name}`, contents);
}

/** Tells an archive that this code made from one that other code did. */
function engineHash(): string {
  const hash = createHash("sha256");
  for (const file of [...globSync("core/**/*.ts").sort(), "node_modules/highs/package.json"])
    hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}
