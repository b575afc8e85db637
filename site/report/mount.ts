import { h, render } from "preact";
import type { Result } from "../../core/run/result.ts";
import { spreadsheetsOf } from "../spreadsheets.ts";
import type { Host } from "./context.ts";
import { packResult } from "./data.ts";
import { Notice, noticeOf } from "./Notice.tsx";
import { Report } from "./Report.tsx";

/** Shows a result in an element of a page that has the site's styles. Called again, it shows another in the same view. */
export function mountReport(element: Element, result: Result, host: Host = {}): void {
  const data = packResult(result);
  const spreadsheet: Host["spreadsheet"] = async (name) => (await spreadsheetsOf(result))[name];
  render(data ? h(Report, { data, live: true, host: { spreadsheet, ...host } }) : h(Notice, noticeOf(result)), element);
}
