import { h, render } from "preact";
import { askOpener } from "../report/handover.ts";
import { ignoreStrayClick } from "./controls/double-click.ts";
import { WorkerEngine } from "./engine/worker-engine.ts";
import { Session } from "./session.ts";
import { Workbench } from "./Workbench.tsx";

const session = new Session(new WorkerEngine());
const root = document.getElementById("workbench") as HTMLElement;

session.onChange = () => {
  render(h(Workbench, { session }), root);
  void session.keeper.save();
};
root.replaceChildren();
session.onChange();

addEventListener("beforeunload", (event) => {
  if (session.keeper.isAtRisk) event.preventDefault();
});
addEventListener("click", ignoreStrayClick, { capture: true });
// Without these, the browser would leave the page for a file that is dropped on it.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void session.files.open(files);
});
askOpener((data) => void session.files.openReport(data));
