/// <reference types="astro/client" />

declare namespace App {
  type ReportContents = import("./report/html.ts").Contents;
  interface Locals extends ReportContents {
    /** The workbench's scripts and the files that it carries, as HTML. */
    scripts?: string;
  }
}

/** The licences of what the report's script carries, as a comment in HTML. The build puts it in. */
declare const REPORT_NOTICES: string;

/** The built site, as package.json's `imports` names it. */
declare module "#renderer" {
  export function render(page: string, locals: App.Locals): Promise<string>;
}
