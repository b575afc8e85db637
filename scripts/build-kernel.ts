import { writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

const KERNELS = [
  "core/preference/kernel/compare",
  "core/milp/kernel/steps",
  "core/search/knapsack-core/kernel/listings",
];

/** Compiles each SIMD kernel into a TypeScript module, so that every bundle carries it without a file beside it. */
export async function buildKernels(): Promise<void> {
  const flags = ["--outFile", "kernel.wasm", "--enable", "simd", "--runtime", "stub", "-O3", "--noAssert"];
  for (const kernel of KERNELS) {
    let binary: Uint8Array = new Uint8Array();
    const { error } = await asc.main([`${kernel}.as.ts`, ...flags], {
      stderr: process.stderr,
      writeFile: (_name, contents) => void (binary = contents as Uint8Array),
    });
    if (error) throw error;
    const module = `export const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`;
    await writeFile(`${kernel}.generated.ts`, module);
  }
}
