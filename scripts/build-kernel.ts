import { writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

/** Compiles the SIMD kernel into a TypeScript module, so that every bundle carries it without a file beside it. */
export async function buildKernel(): Promise<void> {
  const folder = "core/preference/kernel";
  const flags = ["--outFile", "kernel.wasm", "--enable", "simd", "--runtime", "stub", "-O3", "--noAssert"];
  let binary: Uint8Array = new Uint8Array();
  const { error } = await asc.main([`${folder}/compare.as.ts`, ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw error;
  const module = `export const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`;
  await writeFile(`${folder}/compare.generated.ts`, module);
}
