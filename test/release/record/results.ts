import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../../golden/examples.ts";

/** The result of each example, and of the water programme after a year. */
export async function recordResults({ checkout, outrank, keep, saved, scratch }) {
  async function record(name, file, ...flags) {
    const out = scratch();
    await outrank(["run", file, "--out", out, ...flags]);
    keep(`results/${name}.gz`, gzipSync(readFileSync(join(out, "result.json")), { level: 9 }));
    return join(out, "result.json");
  }
  const results = {};
  for (const [name, setup] of Object.entries(EXAMPLES))
    results[name] = await record(name, join(checkout, "examples", name), "--setup", saved("setup.json", setup));

  const water = JSON.parse(readFileSync(join(checkout, "examples/water-programme.json"), "utf8"));
  const resources = water.resources.map((resource) => ({ ...resource, max: resource.max.slice(1) }));
  const later = saved("water.json", { ...water, periods: water.periods.slice(1), resources });
  await record("water-rolled.json", later, "--previous", results["water-programme.json"], "--roll");
}
