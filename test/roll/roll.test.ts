import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { standingsOf } from "../../core/instance/standing.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { outrank, runFile, saved } from "../support/cli.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";
import { earlier, from, LIMITS, rolled, said, startsIn } from "./support.ts";

test.each([
  ["its whole cost still", [[60, 30, 10]], { underway: { elapsed: 1 } }, undefined],
  ["only what is left", [[30, 10]], { underway: { elapsed: 0 } }, undefined],
  ["a new whole cost", [[65, 35, 10]], { underway: { elapsed: 1 } }, "its whole cost"],
  ["a new remainder that runs longer", [[35, 10, 5]], { underway: { elapsed: 0 } }, "what is left"],
  ["its own progress", [[60, 30, 10], { underway: { elapsed: 2 } }], { underway: { elapsed: 2 } }, undefined],
  ["that it never began", [[60, 30], { underway: false }], { underway: false }, undefined],
  ["that it is cancelled", [[60, 30, 10], { status: "excluded" }], { status: "excluded" }, undefined],
])("a project that began last year, where the file gives %s", (_what, [cost, more], marks, guess) => {
  const previous = earlier(threeYears(LIMITS, [["bridge", [60, 30, 10], 9]]), { bridge: "2027" });
  const checked = rolled(from("2028", threeYears(LIMITS, [["bridge", cost, 9, more]])), previous);
  expect(checked.instance.projects[0]).toMatchObject(marks);
  expect(/read as (its whole cost|what is left)/.exec(said(checked))?.[1]).toBe(guess);
});

test("a file that is left as it was rolls on year by year, and rolling within a year changes nothing", () => {
  const periods = ["FY1", "FY2", "FY3", "FY4"];
  const file = threeYears(
    [9, 9, 9, 9],
    [["dam", [1, 2, 3, 4], 9, { underway: { elapsed: 1 }, latest: "FY1", baseline: { start: "FY1" } }]],
    { periods },
  );
  let previous = earlier(file, { dam: "FY1" });
  const states = periods.slice(1).map((year) => {
    const { instance } = rolled(from(year, file), previous);
    previous = {
      ...previous,
      instance: valid(instance),
      recommended: startsIn(instance.projects[0].status === "done" ? {} : { dam: year }),
    };
    expect(JSON.stringify(rolled(from(year, file), previous).instance)).toBe(JSON.stringify(instance));
    return instance.projects[0].underway?.elapsed ?? instance.projects[0].status;
  });
  expect(states).toEqual([2, 3, "done"]);
});

test("what can no longer start is left out aloud, unless it must be funded, and an override that was carried out is spent", () => {
  const projects = [
    ["road", 5, 1],
    ["late", 5, 1, { latest: "2027" }],
    ["long", [1, 1, 1], 1],
    ["next", 5, 1],
  ];
  const overrides = [
    { project: "road", fund: true, start: "2027" },
    { project: "next", fund: true, start: "2029" },
  ];
  const file = threeYears(LIMITS, projects, { overrides });
  const previous = earlier(file, { road: "2027", next: "2029" });
  const checked = rolled(from("2028", file), previous);
  expect(checked.instance.projects.map(({ status }) => status)).toEqual(["done", "excluded", "excluded", "candidate"]);
  expect([checked.instance.overrides, said(checked)]).toEqual([
    [overrides[1]],
    expect.stringContaining('too late to start "late" and "long"'),
  ]);
  const forced = rolled(
    from("2028", { ...file, overrides: ["late", "long"].map((project) => ({ project, fund: true })) }),
    previous,
  );
  expect(forced.errors.map(({ where }) => where)).toEqual(["projects[1].latest", "projects[2]"]);
});

test("savings are carried over, unless the first limit was edited in a file without the past", () => {
  const resources = (max) => [{ id: "capital", max, carryOver: true }];
  const file = threeYears(LIMITS, [["bridge", [60.1, 30.2, 5], 9]], { resources: resources(LIMITS) });
  const first = earlier(file, { bridge: "2027" });
  const second = earlier(rolled(from("2028", file), first).instance, { bridge: "2028" });
  const limitsIn = (year, previous) => rolled(from(year, file), previous).instance.resources[0].max;
  expect([limitsIn("2028", first), limitsIn("2028", second), limitsIn("2029", second)]).toEqual([
    [139.9, 100],
    [139.9, 100],
    [209.7],
  ]);
  const [same, own] = [100, 140].map((limit) =>
    rolled(from("2028", { ...file, resources: resources([limit, 100]) }), first),
  );
  expect([same, own].map(({ instance }) => instance.resources[0].max)).toEqual([
    [139.9, 100],
    [140, 100],
  ]);
  expect([said(same), said(own)]).toEqual([
    expect.not.stringContaining("saved"),
    expect.stringContaining("had saved 39.9"),
  ]);
});

test("periods that are numbered are counted on past the previous plan's end, and others are refused", () => {
  const file = threeYears(LIMITS, [["dam", [1, 1, 1, 1, 1], 9, { latest: "2027" }]]);
  const previous = earlier(file, { dam: "2027" });
  const moved = (periods) => rolled({ ...file, periods, search: { roll: true } }, previous);
  expect(moved(["2031", "2032", "2033"]).instance.projects[0].underway).toEqual({ elapsed: 4 });
  expect(said(moved(["Soon", "Later", "Last"]))).toContain("no telling");
});

test("rolled to its end, the water example drops no project that has begun, and pays for each once", async () => {
  const file = JSON.parse(readFileSync("examples/water-programme.json", "utf8"));
  Object.assign(file, { search: { shards: 1, effort: "quick" }, shares: [] });
  const paid = new Map();
  let previous;
  for (const year of file.periods) {
    const { result } = await runInProcess(plan(rolled(from(year, file), previous)));
    const {
      instance,
      front: [{ projects, choices }],
    } = result;
    for (const { id, status, underway, costs, options } of instance.projects) {
      if (paid.has(id)) expect([id, status === "done" || choices[id]?.start === year]).toEqual([id, true]);
      if (choices[id]?.start !== year) continue;
      const whole = [options?.find((each) => each.id === choices[id].option).costs.capital ?? costs.capital].flat();
      paid.set(id, { whole, parts: [...(paid.get(id)?.parts ?? []), whole[underway?.elapsed ?? 0]] });
    }
    previous = { instance, recommended: { projects, choices }, startedAt: year };
  }
  expect(paid.size).toBeGreaterThan(20);
  expect([...paid.values()].map(({ parts }) => parts)).toEqual([...paid.values()].map(({ whole }) => whole));
});

test("the command line rolls with --roll, and names the flag without it", async () => {
  const file = threeYears(
    LIMITS,
    [
      ["bridge", [90, 10], 100],
      ["school", 90, 110, { earliest: "2028" }],
    ],
    { search: { shards: 1, effort: "quick" } },
  );
  const previous = ["--previous", join((await runFile(saved(file))).out, "result.json")];
  const today = saved({ ...file, periods: ["2028", "2029"], resources: [{ id: "capital", max: [100, 50] }] });
  expect((await runFile(today, ...previous)).stderr).toMatch(/began "bridge" before 2028.*--roll/);
  expect((await runFile(today, ...previous, "--roll")).result).toMatchObject({
    front: [{ usage: { capital: 100 } }],
    steady: { previous: "kept" },
  });
  expect(await outrank(["run", today, "--roll"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--previous"),
  });
  expect(await outrank(["run", today, "--steady-within", "1"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("1%"),
  });
});

test("a project that an override funded against its status goes on, and is paid once", () => {
  const projects = [
    ["short", 5, 1, { status: "excluded" }],
    ["long", [5, 6], 1, { status: "excluded" }],
  ];
  const file = threeYears(LIMITS, projects, {
    overrides: ["short", "long"].map((project) => ({ project, fund: true, start: "2027" })),
  });
  const { instance } = rolled(from("2028", file), earlier(file, { short: "2027", long: "2027" }));
  expect([instance.overrides, standingsOf(instance).map(({ cause }) => cause)]).toEqual([
    undefined,
    ["done", "underway"],
  ]);
});

test("an override that asks begun work to start later is not taken for spent", () => {
  const file = threeYears(LIMITS, [["dam", [5, 6], 1]]);
  const overrides = [{ project: "dam", fund: true, start: "2029" }];
  expect(rolled(from("2028", { ...file, overrides }), earlier(file, { dam: "2027" })).instance.overrides).toEqual(
    overrides,
  );
});
