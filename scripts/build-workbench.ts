import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { starterFile } from "../core/output/starter.ts";
import { WORKBENCH_PAGE } from "../site/policy.ts";
import { embedded } from "../site/report/embedded.ts";
import { type Asset, elementIdOf, EXAMPLES } from "../site/workbench/assets.ts";

/**
 * Astro would move what this page shares with the report into a chunk, and neither would then be one file. So esbuild
 * bundles its two scripts. HiGHS names Node's modules, but loads them only under Node.
 */
async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2023",
    external: ["node:*"],
    define: { "import.meta.url": '"https://workbench.invalid/"' },
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

/** Writes the workbench's one file. It needs the built renderer. */
export async function buildWorkbench(): Promise<void> {
  const { render } = await import("#renderer");
  const assets: [Asset, string | Uint8Array][] = [
    ["worker", await bundle("site/workbench/engine/worker.ts")],
    ["solver", readFileSync("node_modules/highs/build/highs.wasm")],
    ["report", await render("report", {})],
    ["starter.xlsx", await starterFile("xlsx")],
    ...EXAMPLES.map(({ file }): [Asset, Uint8Array] => [file, readFileSync(`examples/${file}`)]),
  ];
  const scripts = [
    ...assets.map(
      ([name, file]) => `<script id="${elementIdOf(name)}" type="text/plain">${embedded(Buffer.from(file))}</script>`,
    ),
    `<script>${await bundle("site/workbench/client.ts")}</script>`,
  ];
  await writeFile(`dist/${WORKBENCH_PAGE}`, await render("workbench", { scripts: scripts.join("") }));
}
