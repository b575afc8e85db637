/** The inner loops that are written in AssemblyScript come as base64, so that a bundle needs no file beside it. */
export type Kernel<Functions> = Functions & { memory: WebAssembly.Memory };

const PAGE = 65_536;
const modules = new Map<string, WebAssembly.Module>();

/** An instance with a memory of its own. Each kernel is compiled once a thread. */
export function loadKernel<Functions>(base64: string, calls: WebAssembly.ModuleImports = {}): Kernel<Functions> {
  const module =
    modules.get(base64) ?? new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  modules.set(base64, module);
  return new WebAssembly.Instance(module, { env: calls }).exports as Kernel<Functions>;
}

/** The memory's buffer, grown to hold at least so many bytes. Growing detaches the earlier one. */
export function bufferOf(memory: WebAssembly.Memory, bytes: number): ArrayBuffer {
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE));
  return memory.buffer;
}
