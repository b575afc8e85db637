import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { launch, open } from "../support/browser.ts";
import { runFile, saved } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { faultsOf, go, PHONE, reportOf, textsOf } from "./support.ts";

const search = { shards: 1, effort: "quick" };
let browser;

beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

const town = (max, more) =>
  knapsack(
    max,
    [
      ["roof", 2, 9, { status: "mandatory" }],
      ["depot", 5, 8],
      ["park", 3, 4],
      ["folly", 4, 1],
    ],
    { search, ...more },
  );

test("scenarios separate what to fund whatever happens from what depends, and an impossible one names its conflict", async () => {
  const scenarios = [
    { id: "cut", name: "A cut", limits: { budget: 5 } },
    { id: "ruin", limits: { budget: 1 } },
    { id: "gift", limits: { budget: 10 } },
  ];
  const { page, problems } = await open(
    browser,
    `${await reportOf(await solve(town(7, { scenarios })))}#view=scenarios`,
    PHONE,
  );
  expect(await textsOf(page, "#grid tbody tr")).toEqual([
    "Depends (2)",
    "depot Except under: A cut ✓ Fund No ✓ Fund",
    "park Except under: As planned No ✓ Fund ✓ Fund",
    "Fund whatever happens (1)",
    "roof ✓ Fund ✓ Fund ✓ Fund",
    "In none (1)",
    "folly No No No",
  ]);
  expect((await textsOf(page, "#totals tbody tr"))[0]).toBe("value 17 13 ▼ 24% worse 21 ▲ 24% better");
  expect((await textsOf(page, ".options > li"))[1]).toMatch(/Impossible.*budget must not exceed 1.*"roof"/);
  expect(await faultsOf(page)).toEqual([]);
  // A scenario's plan is measured against the scenario's limits.
  await page.getByRole("link", { name: "Show this plan" }).last().click();
  expect([await textsOf(page, "#limits li"), problems]).toEqual([["budget 10 of 10 100%"], []]);
});

test("a file with no plan of its own says which scenarios have one", async () => {
  const { page } = await open(
    browser,
    await reportOf(await solve(town(1, { scenarios: [{ id: "gift", limits: { budget: 5 } }] }))),
  );
  expect(await page.locator("#scenarios").innerText()).toMatch(/gift\s+There is a plan, which funds 2 projects/);
});

const committee = (weight) => ({
  version: 1,
  objectives: [
    { id: "money", weight, veto: null },
    { id: "trees", weight: 1, veto: null },
  ],
  resources: [{ id: "site", max: 1 }],
  projects: [
    ["mall", 100, 0],
    ["wood", 0, 100],
    ["mixed", 60, 70],
  ].map(([id, money, trees]) => ({ id, costs: { site: 1 }, values: { money, trees } })),
  stakeholders: [
    { id: "Finance", weights: { money: 1 } },
    { id: "Parks", weights: { trees: 1 } },
  ],
  search,
});

test("a committee gets two motions, with who gains by each", async () => {
  const { page, problems } = await open(browser, `${await reportOf(await solve(committee(9)))}#view=priorities`, PHONE);
  expect(await textsOf(page, "#vote h2")).toEqual([
    "With a compromise the worst-off stakeholder gives up 40 points, not 100 points",
  ]);
  expect(await textsOf(page, ".motions dl")).toEqual([
    "Better for Finance Gives up most Parks, 100 points",
    "Better for Parks Gives up most Finance, 40 points",
  ]);
  expect(await textsOf(page, "#vote .loss")).toEqual(["nothing", "40 points", "100 points", "30 points"]);
  expect(await textsOf(page, "#vote > .pairs")).toEqual([
    "Comes in mixed Goes out mall Better on trees up 70 Worse on money down 40",
  ]);
  expect(await textsOf(page, "#disputes tbody th")).toEqual([
    "Whether to fund (2)",
    "mall Only for: Finance",
    "wood Only for: Parks",
  ]);
  expect([await faultsOf(page), problems]).toEqual([[], []]);
});

test("there is nothing to vote on when the recommendation is the compromise", async () => {
  const input = committee(1);
  input.projects[2].values = { money: 98, trees: 99 };
  const { page } = await open(browser, `${await reportOf(await solve(input))}#view=priorities`);
  expect([await textsOf(page, "#vote h2"), await page.locator(".motions").count()]).toEqual([
    ["The recommendation is also the fairest plan found"],
    0,
  ]);
});

test("a steady plan says what forced each change", async () => {
  const previous = saved(await solve(town(7)), "result.json");
  const { url, result } = await runFile(saved(town(5)), "--previous", previous);
  const { page } = await open(browser, url);
  expect(await page.locator("#summary").innerText()).toContain(
    "The last plan no longer meets the requirements. 2 decisions changed.",
  );
  await go(page, "History");
  const because = (id) => result.steady.changes.find((change) => change.id === id).because;
  expect((await textsOf(page, "#changes tbody tr")).sort()).toEqual([
    `depot Dropped ${because("depot")}`,
    `park Now funded ${because("park")}`,
  ]);
});
