import { build, type BuildOptions } from "esbuild";

export const FOR_NODE = { platform: "node", format: "esm", target: "node20" } as const;

/** Bundles to the files that the options name. Returns the files whose code is in them. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  return (await run(options)).inputs;
}

/** A script or style sheet to stand in a page, and the files whose code is in it. */
export async function bundleForPage(
  entry: string,
  options?: BuildOptions,
): Promise<{ text: string; inputs: string[] }> {
  const { text = "", inputs } = await run({
    entryPoints: [entry],
    minify: true,
    write: false,
    target: "es2023",
    ...options,
  });
  return { text, inputs };
}

async function run(options: BuildOptions): Promise<{ text?: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({ bundle: true, logLevel: "warning", ...options, metafile: true });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  return { text: outputFiles?.[0].text, inputs };
}
