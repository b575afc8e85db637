// What release 01b5a87 saved of people's work: plan files, a setup with every key, a report, a workbook and slides.
import { describe, expect, test } from "vitest";
import { check, solve } from "../../core/index.ts";
import { readSetup, writeSetup } from "../../core/input/setup-file.ts";
import { withoutLaterKeys } from "../../core/instance/compat/later-keys.ts";
import { NO_TABLE } from "../../core/setup/vocabulary.ts";
import { isOurDeck } from "../../site/slides/author.ts";
import { storedPlan } from "../support/reading.ts";
import { idle, sessionWith } from "../workbench/session.ts";
import { fixturesOf } from "./fixtures.ts";

const { bytesOf, jsonOf } = fixturesOf("01b5a87");
const fileOf = (name) => bytesOf("files", name);

const QUICK = { shards: 1, effort: "quick" };
const planOf = ({ front: [{ projects, choices, values, usageByPeriod }], log = [] }) => ({
  plan: { projects, choices, values, usageByPeriod },
  log,
});
const questionOf = ({ search: _search, ...question }) => withoutLaterKeys(question);

describe.each([
  ["river-edited", [], "Hut"],
  ["river-overridden", ["override"], "Hut"],
  ["river-adopted", ["override", "adoption"], "Hut"],
  ["river-rolled", ["override", "adoption"], "Hut"],
  ["water-rolled", [], "Remove Millford weir"],
])("the plan file %s", (name, kinds, funded) => {
  const file = fileOf(`${name}.outrank`);
  const { result: stored, setup } = storedPlan(file);

  test("asks the question that it asked, and its plan stands", async () => {
    const result = await solve(file, { search: QUICK });
    expect(questionOf(result.instance)).toEqual(questionOf(stored.instance));
    expect([planOf(result), result.steady.previous]).toEqual([planOf(stored), "kept"]);
    expect(planOf(result).log.map(({ kind }) => kind)).toEqual(kinds);
  });

  test("opens in the workbench at its plan, is saved with nothing lost, and takes a change", async () => {
    const session = await sessionWith([`${name}.outrank`, file]);
    expect([session.state.screen, planOf(session.step.result)]).toEqual(["plan", planOf(stored)]);
    expect(storedPlan(await session.keeper.fileToDownload())).toMatchObject({ setup, result: stored });

    const { id } = stored.instance.projects.find((project) => project.name === funded);
    session.decisions.override({ project: id, fund: false });
    const { plan, log } = planOf((await idle(session)).step.result);
    expect([stored.front[0].projects.includes(id), plan.projects.includes(id)]).toEqual([true, false]);
    expect(log).toMatchObject([...planOf(stored).log, { kind: "override", project: id }]);
  });
});

describe("what was exported from a plan that had been rolled forward", () => {
  const { result: stored } = storedPlan(fileOf("river-rolled.outrank"));

  test("its report opens in the workbench, with its plan and its log", async () => {
    const { step } = await sessionWith(["report.html", fileOf("river-report.html.gz")]);
    expect([planOf(step.result), questionOf(step.instance)]).toEqual([planOf(stored), questionOf(stored.instance)]);
  });

  test("its workbook holds the same projects, limits and overrides", async () => {
    const { instance, errors } = await check(fileOf("river-workbook.xlsx"));
    const { periods, projects, resources, overrides } = stored.instance;
    expect([errors, instance]).toMatchObject([[], { periods, projects, resources, overrides }]);
  });

  test("its slides are known for Outrank's, so that a later run removes them", () => {
    expect([isOurDeck(fileOf("river-slides.pptx.gz")), isOurDeck(fileOf("works.xlsx"))]).toEqual([true, false]);
  });
});

describe("a setup with every flag and every other key", () => {
  const [list, setup] = ["works.xlsx", "works.setup.json"].map(fileOf);

  test("reads its list as it did", async () => {
    const { instance, errors } = await check(list, JSON.parse(setup));
    expect([errors, withoutLaterKeys(instance)]).toEqual([[], jsonOf("files/works-instance.json")]);
  });

  test("is saved again with nothing lost", () => {
    expect(JSON.parse(writeSetup(readSetup(setup).statement(NO_TABLE)))).toEqual(JSON.parse(setup));
  });

  test("reads its list in the workbench as it did", async () => {
    const { state } = await sessionWith(["works.xlsx", list], ["works.setup.json", setup]);
    expect(withoutLaterKeys(state.understood)).toEqual(jsonOf("files/works-instance.json"));
  });
});
