import { WORKBENCH_PAGE } from "../policy.ts";

/**
 * A report on the site hands its run to the workbench in a message between their two windows. So the token in the report's
 * address is in no other address, request or referrer, and neither page needs the right to connect.
 */
const ASK = "outrank:run";

export function isOnSite(): boolean {
  return location.protocol.startsWith("http") && /^\/[rp]\/[\da-f]{32}\/index\.html$/.test(location.pathname);
}

/** `data` is the text of the report's #data element. */
export function openWorkbench(data: string): void {
  const workbench = open(`/${WORKBENCH_PAGE}`);
  addEventListener("message", ({ source, origin, data: said }) => {
    if (source === workbench && origin === location.origin && said === ASK) workbench?.postMessage(data, origin);
  });
}

/** The workbench's side: hears of the run of the report that opened it, if one did. */
export function askOpener(onRun: (data: string) => void): void {
  const report = window.opener as Window | null;
  if (!report || !location.protocol.startsWith("http")) return;
  addEventListener("message", ({ source, origin, data }) => {
    if (source === report && origin === location.origin && typeof data === "string") onRun(data);
  });
  report.postMessage(ASK, location.origin);
}
