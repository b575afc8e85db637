import { check } from "../../core/index.ts";
import { read } from "../../core/input/read.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";

export const QUICK = { shards: 1, effort: "quick" };
export const bytesOf = (data) => new TextEncoder().encode(JSON.stringify(data));
export const asStored = (data) => JSON.parse(JSON.stringify(data));

export const previousOf = ({ instance, front, withoutOverrides, run }) => ({
  instance,
  recommended: front[0],
  withoutOverrides,
  startedAt: run.startedAt,
});

/** The result of a file, after the `earlier` result if there is one, as `result.json` holds it. */
export async function resultOf(file, earlier) {
  const previous = earlier && previousOf(earlier);
  const checked = previous ? (await read(bytesOf(file), () => ({}), { previous })).checked : await check(file);
  return asStored((await runInProcess(plan(checked))).result);
}

/** Three years with two objectives, one of them minimised. */
export const WORKS = {
  version: 1,
  periods: ["2027", "2028", "2029"],
  objectives: [
    { id: "value", weight: 3, discount: "10%" },
    { id: "noise", goal: "min" },
  ],
  resources: [{ id: "capital", name: "Capital", max: [6, 6, 6], carryOver: true }],
  projects: [
    ["bridge", [4, 3], 20, 2],
    ["bore", 2, 9, 1],
    ["quay", 3, 8, 1],
    ["dam", 5, 12, 3],
    ["park", 4, 6, 0],
  ].map(([id, capital, value, noise]) => ({ id, costs: { capital }, values: { value, noise } })),
  search: QUICK,
};

export const WORKS_NEXT_YEAR = { ...WORKS, periods: ["2028", "2029"], search: { ...QUICK, roll: true } };
