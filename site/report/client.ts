// The page's only script: a second one would share chart.js through a chunk, and the report would stop being one file.
import { h, render } from "preact";
import type { ReportData } from "./data.ts";
import { Report } from "./Report.tsx";

const root = document.getElementById("report");
const json = document.getElementById("data")?.textContent;
if (root && json) {
  root.replaceChildren();
  render(h(Report, { data: JSON.parse(json) as ReportData, live: true }), root);
}
