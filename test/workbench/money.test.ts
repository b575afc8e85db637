import { expect, test } from "vitest";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { budgetsOf } from "../../site/workbench/changes/budgets.ts";
import { withProject } from "../../site/workbench/changes/edits.ts";
import { setting } from "../../site/workbench/changes/framing.ts";
import { planningOver, timing } from "../../site/workbench/changes/periods.ts";
import { escalating, fundsOf, pricingIn } from "../../site/workbench/changes/prices.ts";
import { casting, rolesOf } from "../../site/workbench/changes/roles.ts";
import { charging } from "../../site/workbench/changes/running-costs.ts";
import { briefOf } from "../../site/workbench/setup/brief-words.ts";
import { screenWith } from "./screen.ts";

const TABLE = "Name,2027,2028,Upkeep,Score\nPool,100,,20,9\nPath,,104,2,5";
const OPTIONS = { periods: ["2027,2028"], limit: ["cost=100/110"], maximize: ["Score"] };
const INPUT = {
  version: 1,
  periods: ["2027", "2028"],
  objectives: [{ id: "gain" }],
  resources: [
    { id: "cost", name: "Capital", max: [5, 6] },
    { id: "staff", max: [2, 2] },
  ],
  projects: [{ id: "a", values: { gain: 2 }, costs: { cost: 3 }, recurring: { cost: 1, staff: 1 } }],
};

const rising = (rate) => (framing) => escalating(fundsOf(framing)[0], rate)(framing);
const briefIn = (screen) => briefOf(screen, screen.instance).join(" ");

test("a budget's costs rise, the brief says so, and clearing the rise takes back all that qualified it", async () => {
  const start = await screenWith(TABLE, OPTIONS);
  const screen = await start.act(rising("4%"), setting("inflated", true));
  expect(screen.instance.projects[1].costs).toEqual({ cost: 100 });
  expect(briefIn(screen)).toContain("Raise prices in each period by 4% for cost, which the amounts by year already");
  expect((await screen.act(pricingIn("2028"), rising(undefined))).setup).toEqual(start.setup);
});

test.each([
  ["JSON", async () => JSON.stringify(INPUT)],
  ["a workbook", () => toXlsx(instanceGrids(INPUT))],
])("%s takes a rise and a year of prices, which follows its period's new name", async (_, fileOf) => {
  const screen = await (await screenWith(await fileOf())).act(rising("3%"), pricingIn("2028"));
  expect(briefIn(screen)).toContain(
    "Raise prices in each period by 3% for Capital, from those of 2028. Once a project has ended, count what it costs or saves to run against Capital and staff in every period.",
  );
  const renamed = await screen.act(planningOver(["2027", "Later"]));
  expect(renamed.instance?.resources[0] ?? renamed.errors).toMatchObject({ escalation: "3%", pricesOf: "Later" });
});

test("a running cost is paid from the first budget, or from one of its own, and goes with the periods", async () => {
  const start = await screenWith(TABLE, OPTIONS);
  const upkeep = start.column("Upkeep");
  const shared = await start.act(casting(upkeep, "recurring"));
  expect([shared.instance.projects[0].recurring, rolesOf(shared, upkeep)]).toEqual([{ cost: 20 }, ["recurring"]]);
  const apart = await shared.act(charging(upkeep, "recurring", undefined));
  expect(apart.instance.projects[0].recurring).toEqual({ Upkeep: 20 });
  expect(budgetsOf(apart)[1]).toMatchObject({ max: [11, 11], guessed: true });
  expect((await apart.act(charging(upkeep, "recurring", fundsOf(apart)[0]))).setup).toEqual(shared.setup);
  const timeless = await shared.act(rising("4%"), timing(undefined));
  expect([timeless.errors, timeless.setup.recurring, timeless.setup.escalation]).toEqual([[], undefined, undefined]);
});

test("an edit of one recurring amount leaves the file its say on the others", async () => {
  const screen = await screenWith(JSON.stringify(INPUT));
  const typed = { ...screen.instance.projects[0], recurring: { cost: 1, staff: 2 } };
  const edited = await screen.act(({ setup }) => withProject(setup, screen.instance, typed));
  expect(edited.setup.edits[0].set).toEqual({ recurring: { staff: 2 } });
  expect(edited.instance.projects[0].recurring).toEqual(typed.recurring);
});
