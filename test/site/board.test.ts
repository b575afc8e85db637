import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { packResult } from "../../core/view/packed.ts";
import { launch, open } from "../support/browser.ts";
import { knapsack } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";
import { eachView, faultsOf, go, reportOf, textsOf } from "./support.ts";

const search = { shards: 1, effort: "quick" };
const browser = await launch();
afterAll(() => browser.close());

const pageOf = async (input, options) => (await open(browser, await reportOf(await solve(input, options)))).page;
const textOf = async (page, selector) => (await textsOf(page, selector)).join(" ");

const RANKED = "Name,Rank,Cost,Homes,Status\nDam,1,9,10,Open\nWeir,2,5,8,Open\nFord,3,5,7,Open\nGate,4,1,1,Open\n";
const FLAGS = { name: "Name", limit: ["Cost=10"], maximize: ["Homes"], search };

test("a list with its own rank is compared with funding down it, and its first is not lost in silence", async () => {
  const page = await pageOf(Buffer.from(RANKED), FLAGS);
  expect(await textOf(page, "#lead h2")).toBe("Against funding down the list: Homes up 4");
  expect(await textOf(page, "#close h2")).toBe("1 of the top 2 by Rank is left out");
  expect((await textsOf(page, "#close h3"))[0]).toBe("Dam No. 1");
  // Every project is Open, and ranking by value for money finds the same plan.
  expect([await page.locator("#where").count(), await textOf(page, "#lead")]).toEqual([
    0,
    expect.not.stringContaining("Same"),
  ]);
});

test("the first example beats sorting its spreadsheet", async () => {
  const flags = {
    limit: ["amount=250000"],
    maximize: ["score"],
    where: ["Status=Eligible"],
    skipIncomplete: true,
    search,
  };
  const { ownOrder, plans } = packResult(await solve(readFileSync("examples/grant-requests.csv"), flags));
  expect([ownOrder.by, ownOrder.plan.broken]).toEqual(["Panel score", []]);
  expect(plans[0].values["Panel score"]).toBeGreaterThan(1.1 * ownOrder.plan.values["Panel score"]);
});

test("where no other way gives other totals, that is said and no chart is drawn", async () => {
  const page = await pageOf(
    knapsack(
      5,
      [
        ["a", 2, 9],
        ["b", 3, 8],
        ["c", 5, 1],
      ],
      { search },
    ),
  );
  expect(await page.locator("#lead").count()).toBe(0);
  expect(await textOf(page, "#summary")).toContain("Ranking by value for money gives the same totals.");
});

test("work that has begun is told from what is still to decide, and an override is never advice", async () => {
  const input = threeYears(
    [9, 9, 9],
    [
      ["survey", 2, 1, { status: "done" }],
      ["bridge", [6, 4], 9, { underway: { elapsed: 1 } }],
      ["road", 5, 8],
      ["statue", 7, 1],
    ],
    {
      rules: [{ type: "after", project: "road", projects: ["survey"] }],
      overrides: [
        { project: "statue", fund: true, start: "2028", by: "The mayor", on: "2027-03-14", why: "<b>Promised" },
      ],
      search,
    },
  );
  const page = await pageOf(input);
  expect(await textOf(page, "#summary")).toMatch(
    /Standing plan Fund 3 of 3 projects.*4 is already committed to 1 project under way, and 12 is still to decide.*It has 1 override\..*Any proof holds given it\./i,
  );
  await go(page, "Schedule");
  expect((await textsOf(page, ".timeline li")).map((text) => text.split(" . ")[0]).sort()).toEqual([
    "bridge Under way · 4",
    "road 5",
    "statue Override · 7",
  ]);
  expect(await textOf(page, "#done")).toContain("survey");
  await go(page, "Projects");
  expect(await textOf(page, "#table tr:has-text('statue') .prose")).toBe(
    "Decided by The mayor on 14 March 2027, not by Outrank. <b>Promised",
  );
  await eachView(page, async (title) => {
    if (title !== "Method") expect(await textOf(page, "main")).not.toMatch(/mandatory|recommend|undefined|NaN/i);
  });
  await go(page, "Decisions");
  expect(await faultsOf(page)).toEqual([]);
});

test("an open doubt stands beside the claim of proof, and not among the warnings", async () => {
  const result = await solve(Buffer.from(RANKED), FLAGS);
  result.reading.doubts = [{ id: "links", question: "Does Notes name what a project needs?", answers: [] }];
  result.warnings = [{ message: "Does Notes name what a project needs? Add --requires Notes", doubt: "links" }];
  const { page } = await open(browser, await reportOf(result));
  expect(await textOf(page, "#summary")).toMatch(
    /Proved best, if the list was read rightly\..*1 open question.*Does Notes/,
  );
  expect(await page.locator(".warnings, .proved").count()).toBe(0);
});
