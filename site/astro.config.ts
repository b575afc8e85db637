import type { AstroIntegration } from "astro";
import { defineConfig, passthroughImageService } from "astro/config";
import { fileURLToPath } from "node:url";

/** Builds the site into a function that renders one page from data, with no server and no `node_modules`. */
const rendererAdapter: AstroIntegration = {
  name: "outrank-renderer",
  hooks: {
    "astro:config:done": ({ setAdapter }) =>
      setAdapter({
        name: "outrank-renderer",
        entrypointResolution: "auto",
        serverEntrypoint: new URL("./renderer.ts", import.meta.url),
        supportedAstroFeatures: { serverOutput: "stable", staticOutput: "stable", sharpImageService: "stable" },
      }),
  },
};

export default defineConfig({
  srcDir: ".",
  outDir: "../dist/site",
  cacheDir: "../node_modules/.astro",
  output: "server",
  adapter: rendererAdapter,
  image: { service: passthroughImageService() },
  build: { inlineStylesheets: "always", format: "file" },
  vite: {
    build: { assetsInlineLimit: 10_000_000 },
    ssr: { noExternal: true },
    resolve: { alias: { "../zip/zipToArrayBuffer.js": fileURLToPath(new URL("./report/zip.ts", import.meta.url)) } },
  },
});
