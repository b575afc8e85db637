import { zipSync } from "fflate";

/** Stands in for the spreadsheet library's own, which packs a large file in a worker. A report's policy allows none. */
export default function zipToArrayBuffer(files: Record<string, Uint8Array>): Promise<ArrayBufferLike> {
  return Promise.resolve(zipSync(files).buffer);
}
