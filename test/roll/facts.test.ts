// What a user may say on top of a roll: edited figures, marks, what really happened, and projects that leave the file.
import { describe, expect, test } from "vitest";
import { check } from "../../core/index.ts";
import { constraintsOf } from "../../core/model/constraints.ts";
import { toNumber } from "../../core/model/decimal.ts";
import { usageRows } from "../../core/model/describe.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { targetLeft } from "../../core/model/targets.ts";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { unmetNeedWarnings } from "../../core/run/result/unmet-needs.ts";
import { threeYears } from "../support/plans.ts";
import {
  BEGUN,
  earlier,
  evaluated,
  from,
  leftIn,
  LIMITS,
  PROJECTS,
  rolled,
  said,
  without,
  withProject,
} from "./support.ts";

describe("a total", () => {
  const file = threeYears(300, PROJECTS);
  const first = earlier(file, BEGUN);

  test("that was edited is for the periods that are left, and from then on the past comes off it again", () => {
    const edited = threeYears(250, PROJECTS);
    const checked = rolled(from("2028", edited), first);
    expect([leftIn(rolled(from("2028", file), first)), leftIn(checked)]).toEqual([230, 250]);
    expect(said(checked)).toMatch(
      /250, is read as a figure for 2028 on.*take off the 70 of earlier periods, which leaves 180/,
    );
    const later = rolled(from("2029", edited), earlier(checked.instance, { bridge: "2028" }));
    expect([leftIn(later), said(later)]).toEqual([220, expect.not.stringContaining("is read as")]);
  });

  test("that is put back is an edit too, and is warned of again", () => {
    const edited = rolled(from("2028", threeYears(250, PROJECTS)), first);
    const back = rolled(from("2028", file), earlier(edited.instance, {}));
    const again = rolled(from("2028", file), earlier(back.instance, {}));
    expect([back, again].map(said)).toEqual([expect.stringContaining("take off the 70 of earlier periods"), ""]);
  });

  test("that was edited leaves the past in a share of it", () => {
    const sharing = (max) => ({
      ...withProject(threeYears(max, PROJECTS), "bridge", { groups: { side: "East" } }),
      shares: [{ resource: "capital", by: "side", max: "50%" }],
    });
    const { instance } = rolled(from("2028", sharing(130)), earlier(sharing(300), BEGUN));
    const { max } = constraintsOf(instance).find(({ source }) => source.kind === "share");
    expect(toNumber(max)).toBe((130 + 70) / 2 - 60);
  });

  test("is said to be too small by what is left of it", () => {
    const dear = withProject(file, "quay", { costs: { capital: 250 } });
    expect(said(rolled(from("2028", dear), first))).toContain('What is left of "capital", 230, is less than');
  });

  test("is read so too once the plan ends later, as a share and a target are", () => {
    const more = {
      objectives: [{ id: "value", target: 12 }],
      shares: [{ resource: "capital", by: "side", max: "50%" }],
    };
    const aimed = withProject({ ...file, ...more }, "bridge", { groups: { side: "East" } });
    const [same, longer] = [[], ["2030"]].map((added) =>
      rolled(from("2028", { ...aimed, periods: [...aimed.periods, ...added] }), earlier(aimed, BEGUN)),
    );
    const figuresOf = ({ instance }) => [
      leftIn({ instance }),
      Number(constraintsOf(instance).find(({ source }) => source.kind === "share").max.digits) / 100,
      targetLeft(instance, instance.objectives[0]),
    ];
    expect([same, longer].map(figuresOf)).toEqual([
      [230, 90, 8],
      [300, 150, 12],
    ]);
    expect(said(longer)).toMatch(
      /ends later.*the 70 of.*\n.*the 60 for "East" of.*\n.*the 4 of earlier periods, which leaves 8/,
    );
  });
});

describe("what really happened", () => {
  const file = threeYears(0, PROJECTS, {
    resources: [{ id: "capital", max: LIMITS, carryOver: true, escalation: "10%" }],
  });
  const first = earlier(file, BEGUN);
  const reporting = (id, actual) => withProject(file, id, { actual: { asOf: "2028", ...actual } });
  const standingOf = ({ instance }) => {
    const underway = instance.projects.flatMap(({ id, underway: isBegun }) => (isBegun ? [[id, "2028"]] : []));
    const done = instance.projects.flatMap(({ id, status }) => (status === "done" ? id : []));
    return [
      done.join(),
      instance.resources[0].max[0],
      evaluated(instance, Object.fromEntries(underway)).usageByPeriod.capital,
    ];
  };
  const AS_PLANNED = ["bore", 130, [33, 0]];

  test.each([
    ["an overspend", "bridge", { spent: { capital: 95 } }, ["bore", 95, [33, 0]]],
    ["a slip", "bridge", { state: "notBegun" }, ["bore", 190, [0, 0]]],
    ["an early end", "bridge", { state: "done", spent: { capital: 80 } }, ["bridge,bore", 110, [0, 0]]],
    ["an early end, at its full cost", "bridge", { state: "done" }, ["bridge,bore", 97, [0, 0]]],
    ["an end that was not planned at all", "quay", { state: "done" }, ["bore,quay", 125, [33, 0]]],
    ["a remainder of finished work", "bore", { left: { capital: 7 } }, ["", 130, [40, 0]]],
    ["spending on unplanned work", "quay", { spent: { capital: 2 } }, ["bore", 128, [38.5, 0]]],
    ["a remainder, as it is typed", "bridge", { left: { capital: [60, 30] } }, ["bore", 130, [60, 30]]],
    [
      "work that is not done after all",
      "bore",
      { state: "underway", spent: { capital: 4 }, left: { capital: 7 } },
      ["", 136, [40, 0]],
    ],
    [
      "work that began unplanned",
      "quay",
      { state: "underway", spent: { capital: 2 }, left: { capital: 3 } },
      ["bore", 128, [36, 0]],
    ],
  ])("%s counts, whether it is said at the roll or later, and can be taken back", (_what, id, actual, expected) => {
    const atOnce = rolled(from("2028", reporting(id, actual)), first);
    const later = rolled(from("2028", reporting(id, actual)), earlier(rolled(from("2028", file), first).instance, {}));
    const takenBack = rolled(from("2028", file), earlier(atOnce.instance, {}));
    expect([atOnce, later, takenBack].map(standingOf)).toEqual([expected, expected, AS_PLANNED]);
  });

  test.each([
    [{ state: "notBegun", spent: { capital: 2 } }, "projects[0].actual.spent", "has not begun"],
    [{ state: "done", left: { capital: 2 } }, "projects[0].actual.left", "under way has something left"],
    [{ spent: { capitol: 2 } }, "projects[0].actual.spent.capitol", 'Did you mean "capital"'],
    [{ option: "large" }, "projects[0].actual.option", 'no option of this project called "large"'],
  ])("%j is refused", (actual, where, words) => {
    const { errors } = rolled(from("2028", reporting("bridge", actual)), first);
    expect(errors).toMatchObject([{ where, message: expect.stringContaining(words) }]);
  });

  test("an amount under a limit on a total is refused", () => {
    const totalled = (input) => ({
      ...input,
      resources: [...file.resources, { id: "all", totalOf: "capital", max: 250 }],
    });
    const checked = rolled(
      from("2028", totalled(reporting("bridge", { spent: { all: 95 } }))),
      earlier(totalled(file), BEGUN),
    );
    expect(checked.errors).toMatchObject([{ message: expect.stringContaining('only limits the total of "capital"') }]);
  });

  test("unplanned work is said to have all of its cost left", () => {
    const checked = rolled(from("2028", reporting("quay", { spent: { capital: 2 } })), first);
    expect(said(checked)).toContain("Its whole cost is read as left to spend");
  });

  test("a report that no run has taken is warned of for as long as it is there", () => {
    const given = reporting("bridge", { spent: { capital: 95 } });
    const unreported = earlier(rolled(from("2028", file), first).instance, { bridge: "2028" });
    const late = rolled(from("2029", given), unreported);
    const runs = [
      late,
      rolled(from("2029", given), earlier(late.instance, {})),
      rolled(from("2029", given), earlier(given, BEGUN)),
      rolled(from("2028", reporting("bridge", { asOf: "2029", state: "done" })), first),
      rolled(from("2029", given), earlier(rolled(from("2028", given), first).instance, { bridge: "2028" })),
    ];
    expect(runs.map((run) => said(run).includes("so it does not count"))).toEqual([true, true, true, true, false]);
  });

  test("the next roll goes on from it", () => {
    const given = reporting("bridge", { spent: { capital: 70 }, left: { capital: [20, 25] } });
    const { instance } = rolled(
      from("2029", given),
      earlier(rolled(from("2028", given), first).instance, { bridge: "2028" }),
    );
    expect([instance.resources[0].max, evaluated(instance, { bridge: "2029" }).usage]).toEqual([
      [200],
      { capital: 25 },
    ]);
  });

  test("a project that slipped may start after its latest start, and keeps its override but not that start", () => {
    const fixed = (input) => ({
      ...withProject(input, "bore", { latest: "2027" }),
      overrides: [{ project: "bore", fund: true, start: "2027" }],
    });
    const { instance } = rolled(
      from("2028", fixed(reporting("bore", { state: "notBegun" }))),
      earlier(fixed(file), BEGUN),
    );
    expect([instance.projects[1].status, instance.overrides]).toEqual(["candidate", [{ project: "bore", fund: true }]]);
  });

  test("spending that is reported needs no reserve, and spending that is only assumed keeps its own", () => {
    const unsure = (input) => ({
      ...input,
      resources: [{ id: "capital", max: 115, range: ["-10%", "+30%"], confidence: "80%" }],
    });
    const fits = (input) =>
      evaluated(rolled(from("2028", unsure(input)), earlier(unsure(file), BEGUN)).instance, { bridge: "2028" })
        .feasible;
    expect([fits(file), fits(reporting("bridge", { spent: { capital: 60 } }))]).toEqual([false, true]);
  });

  test("a cost that is retyped and then restored is not charged again", () => {
    const retyped = rolled(from("2028", withProject(file, "bridge", { costs: { capital: 28 } })), first);
    expect([standingOf(retyped)[2], standingOf(rolled(from("2028", file), earlier(retyped.instance, {})))]).toEqual([
      [30.8, 0],
      AS_PLANNED,
    ]);
  });

  test("a project that leaves the file has still spent its money, and goes on where it was if it comes back", () => {
    const gone = rolled(from("2028", without(file, "bridge")), first);
    expect([gone.instance.resources[0].max[0], gone.instance.projects[2].status, said(gone)]).toEqual([
      130,
      "excluded",
      expect.stringContaining("taken as stopped"),
    ]);
    expect(standingOf(rolled(from("2028", file), earlier(gone.instance, {})))).toEqual(AS_PLANNED);
  });

  test("a mark of done can be taken out of the file again", () => {
    const marked = rolled(from("2028", withProject(file, "bridge", { status: "done" })), first);
    expect([marked, rolled(from("2028", file), earlier(marked.instance, {}))].map(standingOf)).toEqual([
      ["bridge,bore", 130, [0, 0]],
      AS_PLANNED,
    ]);
  });

  test("a workbook keeps all of it", async () => {
    const given = {
      ...reporting("bridge", { spent: { capital: 70 }, left: { capital: [20, 25] } }),
      scenarios: [{ id: "more", limits: { capital: [120, 100, 100] } }],
    };
    const { instance } = rolled(from("2028", without(given, "bore")), first);
    const { instance: read } = await check(await toXlsx(instanceGrids(instance)));
    expect(read).toMatchObject({
      projects: instance.projects,
      resources: instance.resources,
      scenarios: instance.scenarios,
    });
  });
});

test("what the user marks as done no longer binds its rules, and the result says what that leaves out", () => {
  const file = threeYears(LIMITS, PROJECTS, { rules: [{ type: "requires", project: "bore", projects: ["quay"] }] });
  const previous = earlier(file, { ...BEGUN, quay: "2029" });
  const outcomes = [file, withProject(file, "bore", { status: "done" })].map((today) => {
    const { instance } = rolled(from("2028", today), previous);
    const plan = evaluated(instance, { bridge: "2028" });
    return [plan.feasible, unmetNeedWarnings(instance, plan).map(({ message }) => message)];
  });
  expect(outcomes).toEqual([
    [false, []],
    [true, [expect.stringContaining('"bore" needs "quay"')]],
  ]);
});

test("the costs of an interaction that begun work does not yet keep active move with the first period, aloud", () => {
  const interactions = [
    ["bridge", "bore"],
    ["bridge", "quay"],
  ].map((projects) => ({ id: projects[1], projects, costs: { capital: [1, 2, 4] } }));
  const file = threeYears(LIMITS, PROJECTS, { interactions });
  const previous = earlier(file, { ...BEGUN, quay: "2029" });
  const checked = rolled(from("2028", file), {
    ...previous,
    recommended: { ...previous.recommended, interactions: ["bore", "quay"] },
  });
  expect(evaluated(checked.instance, { bridge: "2028", quay: "2029" }).usageByPeriod.capital).toEqual([
    30 + 2 + 1,
    5 + 4 + 2,
  ]);
  expect(said(checked)).toContain('for "quay" to take effect, so those shared costs or savings now run from 2028');
});

test("thresholds in percentages keep their size, and grow with the discount, until a value is edited", () => {
  const file = threeYears(LIMITS, PROJECTS, { objectives: [{ id: "value", discount: "10%", veto: "50%" }] });
  const previous = earlier(file, BEGUN);
  const vetoes = [file, withProject(file, "quay", { values: { value: 3 } })].map(
    (today) => rolled(from("2028", today), previous).instance.objectives[0].veto,
  );
  expect([previous.instance.objectives[0].veto, ...vetoes]).toEqual([7, expect.closeTo(7.7), 6]);
});

test("a share's amount is not held against its percentage of the periods that are left", () => {
  const file = {
    ...withProject(threeYears(LIMITS, PROJECTS), "bridge", { groups: { side: "East" } }),
    shares: [{ resource: "capital", by: "side", min: 85, max: "40%" }],
  };
  const { instance } = rolled(from("2028", file), earlier(file, BEGUN));
  expect(evaluated(instance, { bridge: "2028" }).feasible).toBe(true);
});

test("a floor that the past has reached is no longer shown", () => {
  const file = threeYears(0, PROJECTS, { resources: [{ id: "capital", min: 50, max: 300 }] });
  const { instance } = rolled(from("2028", file), earlier(file, BEGUN));
  const { activities } = evaluated(instance, { bridge: "2028" });
  expect(usageRows(instance, constraintsOf(instance), activities)).toMatchObject([
    { used: 30, min: undefined, max: 230 },
  ]);
});

test("a percentage in a scenario is of the limits that are left, and the savings stay whole", () => {
  const file = threeYears(0, PROJECTS, { resources: [{ id: "capital", max: LIMITS, carryOver: true }] });
  const { instance } = rolled(from("2028", file), earlier(file, BEGUN));
  expect(underScenario(instance, { limits: { capital: "50%" } }).resources[0].max).toEqual([80, 50]);
});

test.each([
  ["limits for other periods", { limits: { capital: [1] } }, "has 1 amount"],
  ["a project that it is too late to start", { fund: ["late"] }, 'too late to start "late"'],
  ["a project that has gone", { exclude: ["quay"] }, 'no project "quay"'],
  ["a start that has passed", { overrides: [{ project: "late", fund: false, start: "2027" }] }, 'no period "2027"'],
])("a scenario with %s is left out with a warning", (_what, scenario, words) => {
  const file = threeYears(LIMITS, [...PROJECTS, ["late", 1, 1, { latest: "2027" }]]);
  const today = {
    ...without(file, "quay"),
    scenarios: [
      { id: "old", ...scenario },
      { id: "sound", weights: { value: 2 } },
    ],
  };
  const { instance, warnings } = rolled(from("2028", today), earlier(file, BEGUN));
  expect(instance.scenarios.map(({ id }) => id)).toEqual(["sound"]);
  expect(warnings.find(({ code }) => code === "outdatedScenario").message).toContain(words);
});

test("a damaged record is refused in words", () => {
  const file = threeYears(300, PROJECTS, { objectives: [{ id: "value", indifference: "1%", veto: "9%" }] });
  const { instance } = rolled(from("2028", file), earlier(file, BEGUN));
  const damaged = withProject({ ...instance, objectives: file.objectives }, "bore", {
    past: { spent: { capital: ["x"] } },
  });
  expect(rolled(damaged).errors).toMatchObject([
    { where: "projects[1].past", message: expect.stringContaining("damaged") },
  ]);
});
