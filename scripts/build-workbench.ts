import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { starterFile } from "../core/output/starter.ts";
import { WORKBENCH_PAGE } from "../site/policy.ts";
import { embedded } from "../site/report/embedded.ts";
import { type Asset, elementIdOf, EXAMPLES } from "../site/workbench/assets.ts";
import { bundleForPage } from "./bundle.ts";
import { noticesInHtml } from "./notices.ts";

/**
 * Astro would move what this page shares with the report into a chunk, and neither would then be one file. So esbuild
 * bundles its two scripts. HiGHS names Node's modules, but loads them only under Node.
 */
const OPTIONS = { external: ["node:*"], define: { "import.meta.url": '"https://workbench.invalid/"' } };
const SOLVER = "node_modules/highs/build/highs.wasm";

/** Writes the workbench's one file, and returns the files whose code is in it. It needs the built renderer. */
export async function buildWorkbench(reportInputs: string[]): Promise<string[]> {
  const [worker, client] = await Promise.all([
    bundleForPage("site/workbench/engine/worker.ts", OPTIONS),
    bundleForPage("site/workbench/client.ts", OPTIONS),
  ]);
  const inputs = [...worker.inputs, ...client.inputs, ...reportInputs, SOLVER];
  const { render } = await import("#renderer");
  const assets: [Asset, string | Uint8Array][] = [
    ["worker", worker.text],
    ["solver", readFileSync(SOLVER)],
    ["report", await render("report", {})],
    ["starter.xlsx", await starterFile("xlsx")],
    ...EXAMPLES.map(({ file }): [Asset, Uint8Array] => [file, readFileSync(`examples/${file}`)]),
  ];
  const scripts = [
    ...assets.map(
      ([name, file]) => `<script id="${elementIdOf(name)}" type="text/plain">${embedded(Buffer.from(file))}</script>`,
    ),
    `<script>${client.text}</script>`,
    noticesInHtml(inputs),
  ];
  await writeFile(`dist/${WORKBENCH_PAGE}`, await render("workbench", { scripts: scripts.join("") }));
  return inputs;
}
