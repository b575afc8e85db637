// The file is edited between runs. What was spent is then neither lost nor charged again, or else a message says so.
import { describe, expect, test } from "vitest";
import { threeYears } from "../support/plans.ts";
import { BEGUN, earlier, evaluated, from, leftIn, PROJECTS, rolled, said, without, withProject } from "./support.ts";

const FILE = threeYears(300, PROJECTS);
const FIRST = earlier(FILE, BEGUN);
const spendingIn = ({ instance }) => Object.values(evaluated(instance, { bridge: "2028" }).usage)[0];
const after = ({ instance }) => earlier(instance, { bridge: "2028" });

describe("resources", () => {
  const renamed = (file) => JSON.parse(JSON.stringify(file).replaceAll('"capital"', '"money"'));
  const withStaff = (file) => ({
    ...withProject(file, "bridge", { costs: { capital: [60, 30], staff: [9, 1] } }),
    resources: [...file.resources, { id: "staff", max: 20 }],
  });

  test("one with a new id does not charge begun work again, and is said to have no past", () => {
    const checked = rolled(from("2028", renamed(FILE)), FIRST);
    expect(spendingIn(checked)).toBe(30);
    expect(said(checked)).toMatch(/"money" is new, so nothing .* the previous plan's "capital"/);
  });

  test("one that is removed changes nothing for the others", () => {
    const checked = rolled(from("2028", FILE), earlier(withStaff(FILE), BEGUN));
    expect([leftIn(checked), spendingIn(checked), checked.warnings.length]).toEqual([230, 30, 1]);
  });

  test.each(["2028", "2029"])("one that was reported on can be removed in %s", (year) => {
    const reported = (file) =>
      withProject(file, "bridge", { actual: { asOf: "2028", spent: { capital: 65, staff: 3 } } });
    const previous = after(rolled(from("2028", reported(withStaff(FILE))), earlier(withStaff(FILE), BEGUN)));
    const checked = rolled(from(year, reported(FILE)), previous);
    expect([checked.errors, leftIn(checked)]).toEqual([[], year === "2028" ? 225 : 195]);
  });
});

describe("an interaction", () => {
  const shared = { id: "site", projects: ["bridge", "bore"], costs: { capital: [8, 2] } };
  const other = { id: "crew", projects: ["bridge", "quay"], values: { value: 1 } };
  const previous = earlier({ ...FILE, interactions: [shared, other] }, BEGUN);
  const run = (interactions, before = previous, year = "2028") => rolled(from(year, { ...FILE, interactions }), before);

  test.each([
    ["is renamed", [{ ...shared, id: "yard" }], 32],
    [
      "swaps ids with another",
      [
        { ...other, id: "site" },
        { ...shared, id: "crew" },
      ],
      32,
    ],
    ["is removed", undefined, 30],
    [
      "leaves its id to one with other members and costs",
      [{ id: "site", projects: ["bridge"], costs: { capital: 7 } }],
      37,
    ],
    ["is removed, and leaves its id to the next", [{ ...other, id: "site" }], 30],
  ])("that %s has still spent its money", (_how, interactions, next) => {
    const checked = run(interactions);
    expect([leftIn(checked), spendingIn(checked)]).toEqual([222, next]);
    expect(run(interactions, after(checked)).instance).toEqual(checked.instance);
    expect(leftIn(run(interactions, after(checked), "2029"))).toBe(222 - next);
  });

  test.each([
    ["needs more members", [{ ...shared, projects: [...shared.projects, "quay"] }], FILE],
    ["gets other members", [{ ...shared, projects: ["quay"] }], FILE],
    ["loses a member to an exclusion", [shared], withProject(FILE, "bore", { status: "excluded" })],
  ])("that %s is not paid back", (_how, interactions, file) => {
    const again = (before, year = "2028") => rolled(from(year, { ...file, interactions }), before);
    const checked = again(previous);
    expect([checked, again(after(checked)), again(after(checked), "2029")].map(leftIn)).toEqual([222, 222, 192]);
  });

  test("that is put back goes on where it was", () => {
    const checked = run([shared], after(run([])));
    expect([leftIn(checked), spendingIn(checked), checked.instance.interactions.length]).toEqual([222, 32, 1]);
  });
});

describe("an option that is renamed", () => {
  const sized = (id, option, keys) =>
    withProject(FILE, id, { options: [{ id: option, recurring: { capital: 3 } }], ...keys });
  const begunWith = (id) => {
    const previous = earlier(sized(id, "small"), BEGUN);
    previous.recommended.choices[id].option = "small";
    return previous;
  };

  test.each([
    ["bridge", "errors"],
    ["bore", "warnings"],
  ])("in %s is among the %s, and can be named anew", (id, kind) => {
    const checked = rolled(from("2028", sized(id, "little")), begunWith(id));
    expect(checked[kind].filter(({ where }) => where.startsWith("projects"))).toMatchObject([
      { where: expect.stringMatching(/options$/), message: expect.stringContaining('with the option "small"') },
    ]);
    const named = rolled(
      from("2028", sized(id, "little", { actual: { asOf: "2028", option: "little" } })),
      begunWith(id),
    );
    expect(named.instance.projects.find((each) => each.id === id).past.option).toBe("little");
    expect(said(named)).not.toContain("no longer has");
  });
});

test.each([
  ["bore", 14],
  ["bridge", 200],
])("new costs that leave %s finished are warned of", (id, capital) => {
  const checked = rolled(from("2028", withProject(FILE, id, { costs: { capital } })), FIRST);
  expect(said(checked)).toContain(`The costs of "${id}" have changed since the work began. It is taken as finished`);
});

describe("work that the file marks", () => {
  const marking = (keys) => rolled(from("2028", withProject(FILE, "bridge", keys)), FIRST);

  test("as done early is warned of, and costs all of it once that is reported", () => {
    const runs = [undefined, { asOf: "2028", state: "done" }].map((actual) => marking({ status: "done", actual }));
    expect(runs.map((run) => [leftIn(run), said(run).includes("had more to spend")])).toEqual([
      [230, true],
      [200, false],
    ]);
  });

  test("as under way long after it ended is warned of", () => {
    const previous = after(rolled(from("2028", FILE), FIRST));
    const checked = rolled(from("2029", withProject(FILE, "bore", { underway: true })), previous);
    expect(said(checked)).toContain("on top of what the plan has spent");
  });

  test("with other costs than were said to be left is warned of", () => {
    const actual = { asOf: "2028", left: { capital: 22 } };
    const runs = [
      [60, 30],
      [60, 50],
    ].map((capital) => marking({ actual, costs: { capital } }));
    expect(runs.map((run) => said(run).includes("what you said is left comes first"))).toEqual([false, true]);
  });
});

test("a limit of the past that is corrected changes the savings", () => {
  const saving = (max) => threeYears(0, PROJECTS, { resources: [{ id: "capital", max, carryOver: true }] });
  const previous = after(rolled(from("2028", saving([100, 100, 100])), earlier(saving([100, 100, 100]), BEGUN)));
  expect(rolled(from("2028", saving([50, 100, 100])), previous).instance.resources[0].max).toEqual([80, 100]);
});

test("a correction that a total from now on does not count is warned of", () => {
  const left = threeYears(200, PROJECTS);
  const corrected = withProject(left, "bridge", { actual: { asOf: "2028", spent: { capital: 90 } } });
  const checked = rolled(from("2028", corrected), after(rolled(from("2028", left), FIRST)));
  expect(said(checked)).toMatch(/now spent 30 more .* make it 170/);
});

test("excluded work that an override began is not begun again once it has left the file", () => {
  const file = {
    ...withProject(FILE, "bore", { status: "excluded" }),
    overrides: [{ project: "bore", fund: true, start: "2027" }],
  };
  const { instance } = rolled(from("2028", without(file, "bore")), earlier(file, BEGUN));
  expect([instance.projects[2].status, instance.overrides ?? []]).toEqual(["done", []]);
});

test("a rule that has lost a finished member has it back", () => {
  const choosing = (file, projects) => ({ ...file, rules: [{ type: "exactly", count: 1, projects }] });
  const previous = earlier(choosing(FILE, ["bore", "quay"]), BEGUN);
  const { instance } = rolled(from("2028", choosing(without(FILE, "bore"), ["quay"])), previous);
  expect(instance.rules).toEqual(previous.instance.rules);
});

test.each(["atMost", "atLeast"])("a rule of %s that stood by itself is not replaced by one that is carried", (type) => {
  const [own, wider] = [
    ["bridge", "quay"],
    ["bore", "bridge", "quay"],
  ].map((projects) => ({ type, count: 1, projects }));
  const previous = earlier({ ...FILE, rules: [own, wider] }, BEGUN);
  expect(rolled(from("2028", { ...without(FILE, "bore"), rules: [own] }), previous).instance.rules).toEqual([
    own,
    wider,
  ]);
});

test("excluded work that loses its override is said to be stopped", () => {
  const excluded = withProject(FILE, "bridge", { status: "excluded" });
  const overridden = { ...excluded, overrides: [{ project: "bridge", fund: true }] };
  const kept = rolled(from("2028", overridden), earlier(overridden, BEGUN));
  const runs = [kept, rolled(from("2028", excluded), after(kept))];
  expect(runs.map((run) => said(run).includes('"bridge" has begun, but is excluded'))).toEqual([false, true]);
});

test("work that is said to be stopped is not funded by its old override", () => {
  const overridden = { ...FILE, overrides: [{ project: "bridge", fund: true }] };
  const checked = rolled(from("2028", without(overridden, "bridge")), earlier(overridden, BEGUN));
  expect([said(checked), checked.instance.overrides ?? []]).toEqual([expect.stringContaining("taken as stopped"), []]);
});

test("a run that does not roll says that it forgets the past, though the file marks all that has begun", () => {
  const marked = withProject(without(FILE, "bore"), "bridge", { underway: { elapsed: 1 } });
  const previous = after(rolled(from("2028", FILE), FIRST));
  const runs = [marked, previous.instance].map((file) => rolled({ ...from("2028", file), search: {} }, previous));
  expect(runs.map(said)).toEqual([expect.stringContaining("nothing that was spent before 2028 counts"), ""]);
});
