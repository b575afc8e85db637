// Escalation and running costs, as each output shows them.
import * as fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { summariseResult } from "../../cli/summary.ts";
import { summariseInstance } from "../../cli/understanding.ts";
import { solve } from "../../core/index.ts";
import { decisionsOf, decisionsOfProject } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { commitmentsOf } from "../../core/model/outlays.ts";
import { runningCostsOf } from "../../core/model/running-costs.ts";
import { waitingCostsOf } from "../../core/model/waiting-costs.ts";
import { resultGrids } from "../../core/output/result/result-grids.ts";
import { scheduleGrid } from "../../core/output/result/schedule-grid.ts";
import { costlyToRunWarnings } from "../../core/run/result/costly-to-run.ts";
import { Random } from "../../core/search/random.ts";
import { validate } from "../../core/validation/validate.ts";
import { countedColumns } from "../../core/view/counted.ts";
import { splitOf } from "../../core/view/groups.ts";
import { runningInWords, waitingInWords } from "../../core/view/money-words.ts";
import { projectRunningInWords, projectWaitInWords } from "../../core/view/money.ts";
import { viewOf } from "../../core/view/open.ts";
import { packResult } from "../../core/view/packed.ts";
import { capacitiesOf } from "../../core/view/periods.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { shortfallsInWords } from "../../core/view/risk-words.ts";
import { unpackResult } from "../../core/view/unpack.ts";
import { publish } from "../../site/publish.ts";
import { dataIn, embeddedData } from "../../site/report/embedded.ts";
import { slidesOf } from "../../site/slides/slides.ts";
import { from, rolled, startsIn } from "../roll/support.ts";
import { valid } from "../support/instances.ts";
import { smallProgrammes, threeYears } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";
import { slideTexts } from "./support.ts";

const sum = (amounts) => amounts.reduce((total, amount = 0) => total + amount, 0);
const near = (amount) => expect.closeTo(amount, 8);

/** Feasible or not, with the plain evaluator's totals. */
function anyPlanOf(instance, random) {
  const decisions = decisionsOf(instance);
  const taken = new Uint8Array(decisions.count);
  for (const [j, { status }] of instance.projects.entries()) {
    const ways = decisionsOfProject(decisions, j);
    if (status !== "done" && random.next() < 0.7) taken[ways[Math.floor(random.next() * ways.length)]] = 1;
  }
  return evaluatorOf(instance)(taken);
}

/** The file a period on, after this plan. */
const rolledOn = (file, instance, recommended) =>
  rolled(from(file.periods[1], file), { instance, recommended, startedAt: "then" }).instance;

function rolledProgrammeOf(seed) {
  const file = programmeOf(seed);
  const { instance } = validate(file);
  return instance && rolledOn(file, instance, anyPlanOf(instance, new Random(seed)));
}

/** The report's view of any plan, without a search. */
function pageOf(instance, plan) {
  const analysis = { projects: instance.projects.map(({ id }) => ({ id })) };
  return resultViewOf(packResult({ status: "solved", instance, front: [plan], analysis, checks: {} }));
}

function recordsOf({ rows: [titles, ...rows] }) {
  return rows.map((row) => Object.fromEntries(titles.map((title, at) => [title, row[at]])));
}

test("what the sheets and the report show adds up to the plan's totals", async () => {
  const seen = { running: 0, upkeep: 0, shared: 0 };
  const afterRolls = fc.noBias(fc.nat()).map(rolledProgrammeOf).filter(Boolean);
  const withPeriods = fc.oneof(
    smallProgrammes.filter(({ periods }) => periods),
    afterRolls,
  );
  await fc.assert(
    fc.property(withPeriods, fc.noBias(fc.nat()), (instance, pick) => {
      const known = anyPlanOf(instance, new Random(pick));
      const page = pageOf(instance, known);
      const plan = page.planAt(0);
      const schedule = recordsOf(scheduleGrid(plan));
      const counted = countedColumns(plan);
      for (const resource of instance.resources) {
        const { id } = resource;
        const rows = schedule.filter((row) => row.resource === id);
        const items = rows.filter((row) => row.id);
        const total = (some, column = "total") => sum(some.map((row) => row[column]));
        expect([total(items), rows.find(({ name }) => name === "Total").total]).toEqual([
          near(known.usage[id]),
          near(known.usage[id]),
        ]);
        known.usageByPeriod[id]?.forEach((used, t) => expect(total(items, instance.periods[t])).toEqual(near(used)));

        const column = counted.find(({ title }) => title.startsWith(`${id} `));
        if (column) expect(sum(column.cells)).toBeCloseTo(known.usage[id], 4);

        const shared = total(items.filter((row) => plan.interactions.includes(row.id)));
        const { slices, rest } = splitOf(plan, resource, "region");
        expect([[...slices, ...rest], rest].map((lines) => sum(lines.map(({ used }) => used)))).toEqual(
          [known.usage[id], shared].map(near),
        );
        for (const { group, used } of plan.limits.filter(
          (limit) => limit.by && !limit.period && limit.resource === resource,
        ))
          expect(slices.find((slice) => slice.name === group).used).toEqual(near(used));

        const running = items.filter((row) => row["spent on"] === "running");
        const capacity = capacitiesOf(plan).find(({ name }) => name === id);
        capacity?.uses.forEach((use, t) => expect(use.running).toEqual(near(total(running, instance.periods[t]))));

        const { underway, upkeep } = commitmentsOf(instance, plan, resource);
        expect([underway, upkeep]).toEqual(
          ["under way", "done"].map((start) => near(total(items.filter((row) => row.start === start)))),
        );
        seen.running += running.length;
        seen.upkeep += Number(upkeep !== 0);
        seen.shared += Number(shared !== 0);
      }
    }),
    { numRuns: 200 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

/** Prices rise 10% a year. The dam must be built at once, which leaves the pool to the last year. */
const input = threeYears(
  [150, 60, 190],
  [
    ["depot", 70, 5, { status: "done", recurring: { capital: 10 }, groups: { area: "North" } }],
    ["dam", 100, 90, { latest: "2027", recurring: { capital: 20 }, groups: { area: "North" } }],
    ["pool", 100, 80, { recurring: { capital: 150 }, groups: { area: "South" } }],
  ],
  { search: { shards: 1, effort: "quick" } },
);
input.resources[0].escalation = "10%";
input.resources.push({ id: "whole", name: "Capital in total", totalOf: "capital", max: 400 });

const RUNNING = "Once it is all built, running the plan takes 217.8 of Capital each period";
const WARNING =
  "needs more Capital to run than 2029 allows. It takes 217.8 each period, which is 27.8 over that limit of 190.";

describe("a plan that costs more to run than its last year allows", () => {
  let result;
  beforeAll(async () => {
    result = await solve(input);
  });

  test("the result warns of it, and the terminal gives the figures", () => {
    expect(result.warnings).toEqual([{ code: "costlyToRun", message: expect.stringContaining(WARNING) }]);
    const printed = [summariseResult(result), summariseInstance(result.instance)].flat().join("\n");
    expect(printed).toContain(`${RUNNING}. That is for the funded projects and those that are done, in 2029 prices.`);
    expect(printed).toContain("As prices rise, waiting adds 21 to Capital.");
    expect(printed).toContain("Running what is done takes 33.1 of Capital over the plan.");
    expect(printed).toContain(
      "need 200 to build, and 180 a period to run; each cost rises 10% a period, from 2027 prices",
    );
  });

  test("the workbook tells running from building, and shows neither again for a limit on the total", () => {
    const sheets = Object.fromEntries(
      resultGrids(result).map(({ name, rows }) => [name, rows.map((row) => row.join("|"))]),
    );
    expect(sheets.Schedule).toEqual([
      "resource|id|name|option|start|end|spent on|2027|2028|2029|later|total",
      "Capital|dam|||2027|2027|building|100||||100",
      "Capital|dam|||2027|2027|running||22|24.2||46.2",
      "Capital|pool|||2029|2029|building|||121||121",
      "Capital|depot|||done||running|10|11|12.1||33.1",
      "Capital||All building|||||100|0|121|0|221",
      "Capital||All running|||||10|33|36.3|0|79.3",
      "Capital||Total|||||110|33|157.3|0|300.3",
      "Capital||Limit|||||150|60|190||400",
      "Capital in total||Total|||||110|33|157.3|0|300.3",
      "Capital in total||Limit|||||||||400",
    ]);
    expect(sheets["Running and waiting"]).toEqual([
      "resource|id|name|to run each period once built, in 2029 prices|added to building by waiting",
      "Capital|depot||12.1|0",
      "Capital|dam||24.2|0",
      "Capital|pool||181.5|21",
      "Capital||Total|217.8|21",
      "Capital||Limit in 2029|190",
    ]);
    expect(countedColumns(viewOf(result).planAt(0))[0]).toEqual({
      title: "Capital as the plan counts it (in the prices of when it is spent; with running costs)",
      cells: [33.1, 146.2, 121],
    });
  });

  test("the report warns on its first screen, and its schedule has each project's part", async () => {
    const html = (await publish(result))["index.html"];
    const textOf = (id) =>
      new RegExp(`<section id="${id}".*?</section>`, "s").exec(html)[0].replace(/(<[^>]*>)+/g, " ");
    expect(textOf("summary").replace(/ +/g, " ").split(WARNING)).toHaveLength(2);
    expect(textOf("summary")).toContain(`${RUNNING}. As prices rise, waiting adds 21 to Capital.`);
    expect(textOf("timeline")).toMatch(/dam 100 .* Running, in all · 46.2 pool 121 /);
    expect(textOf("running")).toMatch(
      /pool After the plan 181.5 dam 2028 24.2 depot Already 12.1 .* In all 221 79.3 300.3/,
    );
    expect(textOf("waiting")).toContain("pool 2029, not 2027 21");
    expect(textOf("where")).toMatch(/North +179.3 .*South +121 /);
  });

  test("a project's page says what its wait adds, and what it costs to run", () => {
    const { instance } = result;
    const { work } = resultViewOf(packResult(result)).planAt(0);
    expect(
      work.map((each) => [...projectWaitInWords(instance, each), ...projectRunningInWords(instance, each)]),
    ).toEqual([
      ["Running it takes 12.1 of Capital each period, in 2029 prices."],
      [
        "Putting it off for a period adds 10 to Capital.",
        "Once it is built, running it takes 24.2 of Capital each period, in 2029 prices.",
      ],
      [
        "Waiting until 2029 adds 21 to Capital, against building it from 2027.",
        "Putting it off for a further period adds 12.1 to Capital.",
        "Once it is built, running it takes 181.5 of Capital each period, in 2029 prices.",
      ],
    ]);
  });

  test("the slides warn of it, and mark the years in which a project runs", async () => {
    const slides = slideTexts(await slidesOf(result));
    expect(slides[0].replace(/ +/g, " ")).toContain(WARNING);
    expect(slides[3]).toMatch(/dam +R R pool +R: built/);
    expect(slides[4]).toMatch(new RegExp(`^${RUNNING}.*As prices rise, waiting adds 21 to Capital`));
  });

  test("the report's data gives the instance and the plan back whole", () => {
    const back = unpackResult(dataIn(embeddedData(packResult(result))));
    expect([back.instance, back.front[0].usageByPeriod]).toEqual([result.instance, { capital: [110, 33, 157.3] }]);
  });
});

describe("running costs and waiting", () => {
  const instanceOf = (resource, projects) => {
    const given = threeYears([9, 9, 0.3], projects);
    Object.assign(given.resources[0], resource);
    return valid(given);
  };
  const running = (id, capital) => [id, 1, 1, { recurring: { capital } }];

  test("an exact fit is no warning, and savings carried over do not excuse an excess", () => {
    const instance = instanceOf({ carryOver: true }, [running("a", 0.1), running("b", 0.2), running("c", 0.01)]);
    expect(costlyToRunWarnings(instance, startsIn({ a: "2027", b: "2027" }))).toEqual([]);
    expect(runningCostsOf(instance, startsIn({ a: "2027", b: "2027", c: "2029" }))).toMatchObject([
      { amount: 0.31, limit: 0.3, excess: 0.01 },
    ]);
  });

  test("a limit on the total says nothing of one period", () => {
    const instance = instanceOf({ max: 5 }, [running("a", 8)]);
    expect(runningCostsOf(instance, startsIn({ a: "2029" }))).toMatchObject([{ amount: 8, excess: 0 }]);
  });

  test("savings are called savings, and a wait counts from the project's own earliest start", () => {
    const instance = instanceOf({ escalation: "-25%" }, [
      ["a", [16, 0], 1, { earliest: "2028", latest: "2029", recurring: { capital: -16 } }],
    ]);
    expect([runningInWords, waitingInWords].map((words) => words(instance, startsIn({ a: "2029" })).label)).toEqual([
      "Once it is all built, running the plan saves 9 of Capital each period",
      "As prices change, waiting saves 3 of Capital",
    ]);
    expect(waitingInWords(instance, startsIn({ a: "2028" }))).toBeUndefined();
  });

  test("a project that must follow another waits only from when that one can end", () => {
    const given = threeYears(
      [9, 9, 9],
      [
        ["a", 1, 1],
        ["b", 1, 1],
      ],
      { rules: [{ type: "after", project: "b", projects: ["a"] }] },
    );
    given.resources[0].escalation = "100%";
    expect(waitingCostsOf(valid(given), startsIn({ a: "2027", b: "2029" }))).toMatchObject([{ amount: 2 }]);
  });
});

describe("after a roll", () => {
  const file = threeYears(
    [20, 6, 6],
    [
      ["a", 8, 8, { recurring: { capital: 1 } }],
      ["b", 0.1, 3],
    ],
    {
      objectives: [{ id: "value", target: 10 }],
      rules: [{ type: "after", project: "b", projects: ["a"], lag: 1 }],
      search: { shards: 1, effort: "quick" },
    },
  );
  Object.assign(file.resources[0], { carryOver: true, escalation: "100%" });
  file.resources.push({ id: "whole", name: "In total", totalOf: "capital", max: 20 });
  let result;
  beforeAll(async () => {
    const instance = rolledOn(file, valid(file), startsIn({ a: "2027" }));
    result = await solve(instance);
  });

  test("each output says what is left of a limit on the total, and of a target", async () => {
    const { instance, front } = result;
    expect(summariseResult(result).join("\n")).toMatch(/In total +6.4 of 12 \(12 left of 20\)/);
    expect(scheduleGrid(viewOf(result).planAt(0)).rows.at(-1).filter(Boolean)).toEqual([
      "In total",
      "Limit (12 left of 20)",
      12,
    ]);
    expect(shortfallsInWords(instance, { ...front[0], shortfalls: {} })[0]).toBe(
      "value comes to 3, which meets its target of 10 (2 left).",
    );
    const html = (await publish(result))["index.html"];
    for (const words of ["Meets the 2 left of its target of 10", "12 left of 20", "6.4 of 12"])
      expect(html.split("<script id=")[0]).toContain(words);
  });

  test("a lag after finished work is not counted as waiting", () => {
    expect(result.front[0].choices.b.start).toBe("2029");
    expect(waitingCostsOf(result.instance, result.front[0])).toEqual([]);
  });

  test("savings do not raise the last period's own limit, even once it is the first", () => {
    const last = rolledOn({ ...file, periods: file.periods.slice(1) }, result.instance, result.front[0]);
    expect(last.resources[0].max).toEqual([22]);
    expect(runningCostsOf(last, { projects: [] })).toMatchObject([{ amount: 4, limit: 6 }]);
  });

  test("the report's data keeps the record of the past", () => {
    const { instance } = unpackResult(dataIn(embeddedData(packResult(result))));
    expect(instance.projects[0].past.spent).toEqual({ capital: [8] });
    expect(instance).toEqual(result.instance);
  });
});
