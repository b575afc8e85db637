import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import { decodeBits, encodeBits } from "../../core/model/portfolio.ts";
import type { PackedResult } from "../../core/view/packed.ts";

/** Data up to this long stays plain JSON, which anyone can read in the page's source. */
const LONGEST_PLAIN = 200_000;

/** A file as text for a <script> element: gzipped, in base64. */
export function embedded(file: Uint8Array): string {
  const bytes = gzipSync(file, { mtime: 0, level: 4 });
  // In pieces, because `encodeBits` passes every byte as an argument. Whole triples of bytes need no padding.
  const piece = 3 * 4096;
  let text = "";
  for (let at = 0; at < bytes.length; at += piece) text += encodeBits(bytes.subarray(at, at + piece));
  return text;
}

export function fileIn(text: string): Uint8Array {
  return gunzipSync(decodeBits(text));
}

export function embeddedData(data: PackedResult): string {
  const json = JSON.stringify(data);
  // With no "<" left in it, no text of the user's can end the script element.
  return json.length > LONGEST_PLAIN ? embedded(strToU8(json)) : json.replaceAll("<", "\\u003c");
}

/** Reads the text of a report's #data element. A single-page report has no `rankedCount`, since all its plans are ranked. */
export function dataIn(text: string): PackedResult {
  const data = JSON.parse(text.startsWith("{") ? text : strFromU8(fileIn(text))) as Omit<PackedResult, "rankedCount">;
  return { rankedCount: data.plans.length, ...data };
}
