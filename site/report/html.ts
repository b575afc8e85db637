import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Result } from "../../core/run/result/result.ts";
import type { PastRun } from "../../core/view/history.ts";
import { viewOf } from "../../core/view/open.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { embeddedData } from "./embedded.ts";
import { Notice, noticeOf, type NoticeProps } from "./Notice.tsx";
import { Report } from "./Report.tsx";

export interface Contents {
  result?: Result;
  /** For a run without a result. */
  notice?: NoticeProps;
  /** On a portfolio's page: its runs, oldest first. */
  history?: PastRun[];
  /** The result's view, if it is already made. */
  view?: ResultView;
  /** The place of the plan that the page is written with. The default is the recommendation. */
  plan?: number;
}

const BLANK_BODY = '<div id="report"></div>';

export function titleOf({ result, notice }: Contents): string {
  return (result?.instance?.name ?? notice?.name)?.trim() || "Funding plan";
}

/** All of a report's page that depends on the run: its text and its data. */
export function bodyOf({ result, notice, history, plan, view = result && viewOf(result, history) }: Contents): string {
  if (!view) {
    const shown = result ? noticeOf(result) : notice;
    return shown ? `<div id="report">${renderToString(h(Notice, { ...shown, history }))}</div>` : BLANK_BODY;
  }
  return [
    `<div id="report">${renderToString(h(Report, { data: view.data, known: view, live: false, written: plan }))}</div>`,
    `<script id="data" type="text/plain">${embeddedData(view.data)}</script>`,
  ].join("");
}

/** A report's one file, made where Astro is not at hand. `blank` is the report page rendered with no contents. */
export function reportHtml(blank: string, result: Result): string {
  const title = renderToString(h("title", null, `${titleOf({ result })} · Outrank`));
  const body = bodyOf({ result });
  return blank.replace(BLANK_BODY, () => body).replace(/<title>.*?<\/title>/, () => title);
}
