import type { Highs } from "highs";

export type { Highs };

let loading: Promise<Highs> | undefined;

/** Loads the solver once a thread, and only when it is needed. A thread with no file beside it calls first, with the `binary`. */
export function loadHighs(binary?: Uint8Array<ArrayBuffer>): Promise<Highs> {
  loading ??= import("highs").then(async ({ default: load }) => load(binary && (await optionsFor(binary))));
  return loading;
}

/** The loader ignores its own `wasmBinary` option, but obeys Emscripten's hook. */
async function optionsFor(binary: Uint8Array<ArrayBuffer>): Promise<object> {
  const module = await WebAssembly.compile(binary);
  return {
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) =>
      receive(new WebAssembly.Instance(module, imports)),
  };
}
