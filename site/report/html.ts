import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Result } from "../../core/run/result/result.ts";
import { type Spreadsheets, spreadsheetsOf } from "../spreadsheets.ts";
import { packResult } from "../../core/view/packed.ts";
import { SPREADSHEETS } from "./download.ts";
import { embedded, embeddedData } from "./embedded.ts";
import type { PastRun } from "../../core/view/history.ts";
import { Notice, type NoticeProps, noticeOf } from "./Notice.tsx";
import { Report } from "./Report.tsx";

export interface Contents {
  result?: Result;
  /** For a run without a result. */
  notice?: NoticeProps;
  /** On a portfolio's page: its runs, oldest first. */
  history?: PastRun[];
  /** The result's spreadsheets, if they are already made. */
  spreadsheets?: Spreadsheets;
}

const BLANK_BODY = '<div id="report"></div>';

export function titleOf({ result, notice }: Contents): string {
  return (result?.instance?.name ?? notice?.name)?.trim() || "Funding plan";
}

/** All of a report's page that depends on the run: its text, its data and its spreadsheets. */
export async function bodyOf({ result, notice, history, spreadsheets }: Contents): Promise<string> {
  const data = result && packResult(result, history);
  if (!data) {
    const shown = result ? noticeOf(result) : notice;
    return shown ? `<div id="report">${renderToString(h(Notice, { ...shown, history }))}</div>` : BLANK_BODY;
  }
  const files = spreadsheets ?? (await spreadsheetsOf(result));
  return [
    `<div id="report">${renderToString(h(Report, { data, live: false }))}</div>`,
    `<script id="data" type="text/plain">${embeddedData(data)}</script>`,
    ...SPREADSHEETS.map((name) => `<script id="${name}" type="text/plain">${embedded(files[name])}</script>`),
  ].join("");
}

/** A report's one file, made where Astro is not at hand. `blank` is the report page rendered with no contents. */
export async function reportHtml(blank: string, result: Result): Promise<string> {
  const title = renderToString(h("title", null, `${titleOf({ result })} · Outrank`));
  const body = await bodyOf({ result });
  return blank.replace(BLANK_BODY, () => body).replace(/<title>.*?<\/title>/, () => title);
}
