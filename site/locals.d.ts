/// <reference types="astro/client" />

declare namespace App {
  interface Locals {
    result?: import("../core/run/result.ts").Result;
    /** For a run without a result. */
    notice?: import("./report/Notice.tsx").NoticeProps;
    /** On a portfolio's page: its runs, oldest first. */
    history?: import("./report/history.ts").PastRun[];
  }
}

/** The built site, as package.json's `imports` names it. */
declare module "#renderer" {
  export function render(page: string, locals: App.Locals): Promise<string>;
}
