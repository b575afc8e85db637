// Whichever plan is picked, the five outputs give the plain evaluator's figures for it.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { summarisePlan } from "../../cli/summary.ts";
import { solve } from "../../core/index.ts";
import { toCsv } from "../../core/output/grid.ts";
import { planGrids } from "../../core/output/result/plan-grids.ts";
import { Random } from "../../core/search/random.ts";
import { validate } from "../../core/validation/validate.ts";
import { viewOf } from "../../core/view/open.ts";
import { reasonInFull, reasonOf } from "../../core/view/reasons.ts";
import { planNewsOf } from "../../functions/shared/news.ts";
import { renderReport } from "../../site/publish.ts";
import { slidesOfPlan } from "../../site/slides/slides.ts";
import { reportLines, slideLines, UNREADABLE } from "../support/outputs.ts";
import { smallProgrammes } from "../support/plans.ts";
import { pickablePlans, sum } from "./oracle.ts";

/** Scenarios that move a limit, change its kind, and force projects in and out. Half have a committee, and half are searched. */
function withQuestions([instance, seed]) {
  const random = new Random(seed);
  const oneOf = (list) => list[Math.floor(random.next() * list.length)];
  const { periods, objectives, resources } = instance;
  const limits = ["70%", "120%", "200%", 3, ...(periods ? [periods.map(() => oneOf([0.8, 2]))] : [])];
  const weights = () => Object.fromEntries(objectives.map(({ id }) => [id, oneOf([1, 2, 5])]));
  const scenarios = [
    { id: "money", limits: { [oneOf(resources).id]: oneOf(limits) } },
    { id: "politics", limits: { r0: "150%" }, [oneOf(["fund", "exclude"])]: [oneOf(["p0", "p1"])], weights: weights() },
  ];
  return validate({
    ...instance,
    scenarios,
    ...(random.next() < 0.5 && { stakeholders: ["north", "south"].map((id) => ({ id, weights: weights() })) }),
    search: { shards: 1, effort: "quick", without: oneOf([[], ["enumeration"]]) },
  }).instance;
}

const instances = fc
  .tuple(
    smallProgrammes.filter(({ periods, interactions }) => periods || interactions.length > 0),
    fc.noBias(fc.nat()),
  )
  .map(withQuestions)
  .filter(Boolean);

const NUMBER = /(?<![\w.])[-−]?\d+(?:\.\d+)?(?:e-\d+)?/g;
const numbersIn = (text) => (text.match(NUMBER) ?? []).map((each) => Number(each.replace("−", "-")));
const exactly = (amount) => expect.closeTo(amount, 8);
/** Text has three digits at least. */
const about = (amount) => ({
  asymmetricMatch: (shown) => Math.abs(shown - amount) <= 0.0051 * Math.abs(amount) + 1e-9,
  toAsymmetricMatcher: () => `about ${amount}`,
  $$typeof: Symbol.for("jest.asymmetricMatcher"),
});
const after = (lines, start) =>
  lines
    .find((line) => line.trim().startsWith(start))
    ?.trim()
    .slice(start.length);
/** The lines that follow a heading. */
const under = (lines, heading, count) => lines.slice(lines.indexOf(heading) + 1).slice(0, count);

/** What is used within the plan, the limit, and what falls later, as far as there is any. */
function useOf({ usage, usageByPeriod }, { id, max }) {
  if (!Array.isArray(max)) return [usage[id], ...(max === undefined ? [] : [max])];
  const within = sum(usageByPeriod[id]);
  return [within, sum(max), ...(Math.abs(usage[id] - within) > 1e-9 ? [usage[id] - within] : [])];
}

function verdictOf({ projects, instance }) {
  return `Fund ${projects.length} of ${instance.projects.filter(({ status }) => status !== "done").length} project`;
}

/** The terminal and the email have a line for each resource and each objective. */
function expectTotals(lines, plan, separator) {
  expect(lines[0]).toContain(verdictOf(plan));
  for (const resource of plan.instance.resources) {
    const [use, ...details] = after(lines, resource.id + separator).split("; ");
    expect(numbersIn(use)).toEqual(useOf(plan, resource).map(about));
    const byPeriod = after(details, "by period");
    if (byPeriod) expect(numbersIn(byPeriod)).toEqual(plan.byPeriod[resource.id].map(about));
  }
  for (const { id } of plan.instance.objectives)
    expect(numbersIn(after(lines, id + separator))).toEqual([about(plan.values[id])]);
}

/** The first resource by region, and then what belongs to none. */
function breakdownOf({ instance, parts, shared }) {
  const regions = Object.groupBy(instance.projects, ({ groups }) => groups.region);
  const lines = Object.entries(regions).map(([name, members]) => [
    name,
    sum(members.map(({ id }) => parts[id].usage.r0)),
  ]);
  return Object.fromEntries([
    ...lines,
    ...(Math.abs(shared("r0")) > 1e-9 ? [["Interactions between projects", shared("r0")]] : []),
  ]);
}

/** What a period has: its own limit, and what earlier ones have left. */
function availableIn({ byPeriod }, { id, max, carryOver }) {
  return max.map((limit, t) => (carryOver ? sum(max.slice(0, t + 1)) - sum(byPeriod[id].slice(0, t)) : limit));
}

function expectWorkbook(grids, plan, reasons) {
  const { instance, parts } = plan;
  const sheets = Object.fromEntries(
    grids.map(({ name, rows: [titles, ...rows] }) => [
      name,
      rows.map((row) => Object.fromEntries(titles.map((title, at) => [title, row[at]]))),
    ]),
  );
  expect(sheets.Decisions.map(({ funded, start, why }) => [funded, start, why])).toEqual(
    instance.projects.map(({ id }, j) => [
      plan.projects.includes(id) ? "yes" : "no",
      plan.choices?.[id]?.start,
      reasons[j],
    ]),
  );
  for (const [id, total] of Object.entries({ ...plan.usage, ...plan.values })) {
    const counted = Object.keys(sheets.Decisions[0]).find((title) => title.startsWith(`${id} as the plan counts`));
    const rows = sheets.Decisions.filter(({ funded }) => counted || funded === "yes");
    expect(sum(rows.map((row) => row[counted ?? id]))).toBeCloseTo(total, 4);
  }
  expect(sheets.Resources.map(({ used, min, max }) => [used, min, max])).toEqual(
    plan.limits.map(({ used, min, max }) => [used, min, max]),
  );
  expect(sheets.Interactions.flatMap(({ id, active }) => (active === "yes" ? id : []))).toEqual(plan.interactions);
  for (const { id } of instance.periods ? instance.resources : []) {
    const byPeriod = (rows) => instance.periods.map((period) => sum(rows.map((row) => row[period])));
    const rows = sheets.Schedule.filter(({ resource }) => resource === id);
    for (const some of [rows.filter((row) => row.id), rows.filter(({ name }) => name === "Total")])
      expect([byPeriod(some), sum(some.map(({ total }) => total))]).toEqual([
        plan.byPeriod[id].map(exactly),
        exactly(plan.usage[id]),
      ]);
    for (const project of instance.projects)
      expect(byPeriod(rows.filter((row) => row.id === project.id))).toEqual(
        parts[project.id].usageByPeriod[id].map(exactly),
      );
  }
  expectTotals(grids.at(-1).rows.flat(), plan, ":");
}

function expectReport(lines, plan, reasons, seen) {
  const { instance, parts } = plan;
  const [first] = instance.resources;
  expect(lines.find((line) => line.startsWith("Fund "))).toContain(verdictOf(plan));
  expect(numbersIn(after(lines, "r0 used:"))).toEqual(useOf(plan, first).map(about));
  for (const { id } of instance.objectives)
    expect(numbersIn(under(lines, id, 1)[0])[0]).toEqual(about(plan.values[id]));
  for (const [j, { id }] of instance.projects.entries()) {
    const cells = lines.find((line) => new RegExp(`^${id} (North|South) \\|`).test(line)).split(" | ");
    const isFunded = plan.projects.includes(id);
    expect([/^(Funded|Under way)/.test(cells[1]), cells.at(-1)]).toEqual([isFunded, reasons[j]]);
    if (isFunded)
      expect(numbersIn(cells.at(instance.objectives.length > 1 ? -2 : -3))).toEqual([about(parts[id].usage.r0)]);
  }
  if (lines.includes("Where r0 goes, by region")) {
    const shown = under(lines, "Where r0 goes, by region", 5);
    for (const [name, amount] of Object.entries({ ...breakdownOf(plan), "In all": plan.usage.r0 }))
      expect(numbersIn(after(shown, name).replace(/(about )?\S+%$/, "")).at(-1)).toEqual(about(amount));
    seen.shared += Number(Math.abs(plan.shared("r0")) > 1e-9);
  }
  const yearly = instance.resources.filter(({ max }) => Array.isArray(max));
  const table = under(
    lines,
    lines.find((line) => line.startsWith("Period | ")),
    instance.periods?.length,
  );
  for (const [column, resource] of yearly.entries()) {
    const shown = table.map((line) => numbersIn(line.split(" | ")[column + 1]));
    expect(shown).toEqual(
      availableIn(plan, resource).map((has, t) => [about(plan.byPeriod[resource.id][t]), about(has)]),
    );
    for (const [used, has] of shown) expect(used).toBeLessThanOrEqual(has);
    seen.carried += Number(Boolean(resource.carryOver));
  }
}

function expectSlides(lines, plan) {
  const { instance, parts } = plan;
  expect(lines[1]).toContain(verdictOf(plan));
  for (const { id } of instance.objectives) expect(numbersIn(under(lines, id, 1)[0])).toEqual([about(plan.values[id])]);
  for (const resource of instance.resources) {
    const use = useOf(plan, resource).map(about);
    expect(numbersIn(under(lines, `${resource.id} used`, 1)[0])).toEqual(use.slice(0, 1));
  }
  expect(numbersIn(after(lines, "Where r0 goes:"))).toEqual(useOf(plan, instance.resources[0]).map(about));
  const funded = lines.slice(lines.findIndex((line) => line.endsWith("to fund, largest first")));
  for (const id of plan.projects)
    expect(numbersIn(after(funded, `${id} |`).split("|").at(-1))).toEqual([about(parts[id].usage.r0)]);
  for (const title of ["r0, by region", "r0, by project"].filter((each) => lines.includes(each))) {
    const [labels, amounts] = under(lines, title, 3).slice(-2);
    const shown = numbersIn(amounts);
    expect(sum(shown)).toBeCloseTo(plan.usage.r0, 4);
    const expected = title.endsWith("region") ? breakdownOf(plan) : {};
    for (const [name, amount] of Object.entries(expected))
      expect(shown[labels.split(" | ").indexOf(name)]).toBeCloseTo(amount, 4);
  }
}

test("each figure of every plan is the plain evaluator's in all five outputs, and every text reads", async () => {
  const seen = { plans: 0, scenarios: 0, overrides: 0, begun: 0, shared: 0, carried: 0 };
  await fc.assert(
    fc.asyncProperty(instances, async (instance) => {
      const result = await solve(instance);
      fc.pre(result.status === "solved");
      const view = viewOf(JSON.parse(JSON.stringify(result)));
      const plans = pickablePlans(result);
      expect(plans).toHaveLength(view.data.plans.length);
      for (const [index, plan] of plans.entries()) {
        const picked = view.planAt(index);
        const reasons = instance.projects.map((_, j) => reasonInFull(reasonOf(view, picked, j)));
        const [terminal, email, grids] = [summarisePlan, planNewsOf, planGrids].map((output) => output(view, picked));
        const report = reportLines(await renderReport({ result, view, plan: index }));
        const slides = slideLines(await slidesOfPlan(view, picked));
        expectTotals(terminal, plan, " ");
        expectTotals(email, plan, ":");
        expectWorkbook(grids, plan, reasons);
        expectReport(report, plan, reasons, seen);
        expectSlides(slides, plan);
        // A number in a workbook is not text, and is shown rounded.
        const texts = [
          [...terminal, ...email, ...report, ...slides, toCsv(grids[0])],
          grids.flatMap(({ rows }) => rows.flat().filter((cell) => typeof cell === "string" || Number.isNaN(cell))),
        ];
        expect(texts.flat().filter((text) => UNREADABLE.test(text))).toEqual([]);
        seen.plans++;
        seen.scenarios += Number(view.scenarioOf(index) !== undefined);
        seen.overrides += Number(instance.overrides !== undefined);
        seen.begun += Number(instance.projects.some(({ underway, status }) => underway || status === "done"));
      }
    }),
    { numRuns: Number(process.env.VIEW_RUNS ?? 14), endOnFailure: true },
  );
  expect(Object.entries(seen).filter(([, count]) => count < 3)).toEqual([]);
});
