import { existsSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const KERNELS = [
  "core/preference/kernel/compare",
  "core/milp/kernel/steps",
  "core/search/knapsack-core/kernel/listings",
  "core/search/moves/kernel/strains",
];

/** `@inline` or `@external("module", "name")`, as the last thing in a doc comment. */
const DECORATOR_TAG = /(@inline|@external\(.*\))(\s*\*\/)/g;

/**
 * TypeScript allows no decorator on a function, so Prettier refuses a file that has one. A kernel writes it as a doc tag,
 * which is moved out of the comment here. No line is added, so the compiler's messages still name the right one.
 */
function readSource(name: string, folder: string): string | null {
  const file = resolve(folder, name);
  return existsSync(file) ? readFileSync(file, "utf8").replace(DECORATOR_TAG, "$2 $1") : null;
}

/** Compiles each SIMD kernel into a TypeScript module, so that every bundle carries it without a file beside it. */
export async function buildKernels(): Promise<void> {
  const flags = ["--outFile", "kernel.wasm", "--enable", "simd", "--runtime", "stub", "-O3", "--noAssert"];
  for (const kernel of KERNELS) {
    let binary: Uint8Array = new Uint8Array();
    const { error } = await asc.main([`${kernel}.as.ts`, ...flags], {
      stderr: process.stderr,
      readFile: readSource,
      writeFile: (_name, contents) => void (binary = contents as Uint8Array),
    });
    if (error) throw error;
    const module = `export const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`;
    await writeFile(`${kernel}.generated.ts`, module);
  }
}
