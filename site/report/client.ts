// The page's only script: a second one would share chart.js through a chunk, and the report would stop being one file.
import { h, render } from "preact";
import { decodeBits } from "../../core/model/portfolio.ts";
import type { ReportData } from "./data.ts";
import { Report } from "./Report.tsx";

/** The page carries each spreadsheet gzipped, in base64, in an element named after it. */
async function spreadsheet(name: string): Promise<Uint8Array> {
  const gzipped = new Blob([decodeBits(document.getElementById(name)?.textContent ?? "") as BlobPart]);
  return new Uint8Array(
    await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer(),
  );
}

const root = document.getElementById("report");
const json = document.getElementById("data")?.textContent;
if (root && json) {
  root.replaceChildren();
  render(h(Report, { data: JSON.parse(json) as ReportData, live: true, host: { spreadsheet } }), root);
}
