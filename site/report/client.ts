// The page's only script: a second one would share chart.js through a chunk, and the report would stop being one file.
import { h, render } from "preact";
import { askSiteOnReturn, isSignedIn } from "../account/signed-in.ts";
import { SignOut } from "../account/SignOut.tsx";
import { dataIn, fileIn } from "./embedded.ts";
import { isOnSite, openWorkbench } from "./handover.ts";
import { Report } from "./Report.tsx";

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? "";

const root = document.getElementById("report");
const data = textOf("data");
const signOut = isOnSite() && isSignedIn() && h(SignOut, {});
if (signOut) askSiteOnReturn();
if (root && data) {
  // The page carries each spreadsheet in an element named after it.
  const spreadsheet = (name: string): Promise<Uint8Array> => Promise.resolve(fileIn(textOf(name)));
  const actions = isOnSite() && h("button", { onClick: () => openWorkbench(data) }, "Try changes");
  root.replaceChildren();
  render(h(Report, { data: dataIn(data), live: true, host: { spreadsheet, actions, signOut } }), root);
} else if (signOut) {
  // A notice is not drawn again here, and has an empty place for it.
  render(signOut, document.querySelector(".actions") as HTMLElement);
}
