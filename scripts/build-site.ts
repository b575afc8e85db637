import { rm } from "node:fs/promises";
import { bundle, FOR_NODE } from "./bundle.ts";
import { noticesInHtml } from "./notices.ts";

/** The files whose code is in the report's script, and in the renderer that writes the page. */
export interface SiteInputs {
  report: string[];
  renderer: string[];
}

/** Writes the renderer: the whole site as one function. */
export async function buildSite(): Promise<SiteInputs> {
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  const astro = await import("astro");
  const inputs: Record<"client" | "server", string[]> = { client: [], server: [] };
  await astro.build({
    root: "site",
    logLevel: "error",
    vite: {
      plugins: [
        {
          name: "outrank-inputs",
          renderChunk(_code, { moduleIds }) {
            inputs[this.environment.config.consumer].push(...moduleIds);
          },
        },
      ],
    },
  });
  const rest = await bundle({
    entryPoints: ["dist/site/server/entry.mjs"],
    outfile: "dist/renderer.js",
    minify: true,
    // Astro builds the page before its script, so only now is it known what that holds.
    define: { REPORT_NOTICES: JSON.stringify(noticesInHtml(inputs.client)) },
    ...FOR_NODE,
  });
  await rm("dist/site", { recursive: true });
  return { report: inputs.client, renderer: [...inputs.server, ...rest] };
}
