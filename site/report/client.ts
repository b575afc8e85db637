// The page's only script: a second one would share chart.js through a chunk, and the report would stop being one file.
import { h, render } from "preact";
import { askSiteOnReturn, isSignedIn } from "../account/signed-in.ts";
import { SignOut } from "../account/SignOut.tsx";
import { dataIn } from "./embedded.ts";
import { isOnSite, openWorkbench } from "./handover.ts";
import { Report } from "./Report.tsx";

const root = document.getElementById("report");
const data = document.getElementById("data")?.textContent;
const signOut = isOnSite() && isSignedIn() && h(SignOut, {});
if (signOut) askSiteOnReturn();
if (root && data) {
  const actions = isOnSite() && h("button", { onClick: () => openWorkbench(data) }, "Try changes");
  root.replaceChildren();
  render(h(Report, { data: dataIn(data), live: true, host: { actions, signOut } }), root);
} else if (signOut) {
  // A notice is not drawn again here, and has an empty place for it.
  render(signOut, document.querySelector(".actions") as HTMLElement);
}
