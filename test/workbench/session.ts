import { expect, onTestFinished, vi } from "vitest";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { TASKS } from "../../site/workbench/engine/tasks.ts";
import { Session } from "../../site/workbench/session.ts";

/** Works on the test's own thread. As between workers, what goes in and what comes out are copies. */
const engine = {
  ask: async (name, ...input) => structuredClone(await TASKS[name](...structuredClone(input))),
  solve: async (plan) => structuredClone((await runInProcess(structuredClone(plan))).result),
  prepare: () => undefined,
  cancel: () => undefined,
};

/** The workbench without its page, once it has opened these files, each a name and its contents. */
export async function sessionWith(...files) {
  vi.stubGlobal("location", { hash: "" });
  vi.stubGlobal("history", { replaceState: () => undefined });
  vi.stubGlobal("dispatchEvent", () => true);
  onTestFinished(() => void vi.unstubAllGlobals());
  const session = new Session(engine);
  await session.files.open(files.map(([name, contents]) => new File([contents], name)));
  return idle(session);
}

/** Waits for what the session is doing, which must not be refused. */
export async function idle(session) {
  await vi.waitUntil(() => !session.state.busy, { timeout: 60_000, interval: 5 });
  expect(session.state.refusal).toBeUndefined();
  return session;
}
