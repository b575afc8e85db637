import * as fc from "fast-check";
import { expect, test } from "vitest";
import { vocabularyOfColumns } from "../../core/input/preview-columns.ts";
import { read } from "../../core/input/read.ts";
import { readSetup, writeSetup } from "../../core/input/setup-file.ts";
import { formatExact } from "../../core/instance/amounts.ts";
import { plainOf } from "../../core/instance/message.ts";
import { hasGuesses, withGuessesAccepted } from "../../core/setup/guesses.ts";
import { CONDITIONS, GOALS } from "../../core/setup/settings.ts";
import { entriesOf } from "../../core/setup/setup.ts";
import { budgetsOf, figuresOf, isCapacity, isGuessAt } from "../../site/workbench/changes/budgets.ts";
import { allPeriodsOf, passedIn, periodsOf } from "../../site/workbench/changes/calendar.ts";
import { askingForCheapest } from "../../site/workbench/changes/cheapest.ts";
import { adding, removing, setting } from "../../site/workbench/changes/framing.ts";
import {
  addingBudget,
  addingTeams,
  limiting,
  limitingPeriod,
  removingBudget,
  spreading,
} from "../../site/workbench/changes/limiting.ts";
import { aiming, aimsOf, removingAim, targeting, weighing } from "../../site/workbench/changes/objectives.ts";
import { withPart } from "../../site/workbench/changes/parts.ts";
import { planningOver, timing } from "../../site/workbench/changes/periods.ts";
import { escalating, fundsOf, pricesIn, pricingIn, risingFunds } from "../../site/workbench/changes/prices.ts";
import { mendsOf } from "../../site/workbench/changes/remedies.ts";
import { assuring, ranging } from "../../site/workbench/changes/risk.ts";
import { casting, ROLES } from "../../site/workbench/changes/roles.ts";
import { charging } from "../../site/workbench/changes/running-costs.ts";
import { periodsTyped } from "../../site/workbench/controls/typed-periods.ts";
import { briefOf } from "../../site/workbench/setup/brief-words.ts";
import { screenWith } from "./screen.ts";

const SEQUENCES = 2000;

const LIST = `Key,Name,Area,Cost (£k),Days,Risk (1=low),Score,Needs
K1,Weir,"web, api",40,4,1,9,
K2,Ford,web,30,3,2,7,K1
K3,Gate,api,20,TBD,3,4,
K4,Mast,web,50,5,1,2,`;
const YEARS = `Name,Area,Budget 2027,Plan 2028,Plan 2029,Score
Weir,North,4,2,,9
Ford,South,,3,,7
Mast,North,,,9,1`;
const DESCRIBED = `id,name,Area,cost,days,gain
limit,,,60,,
weight,,,,,1
a,Weir,North,40,4,9
b,Ford,South,30,3,7
c,Gate,North,20,2,4`;
const INSTANCE = JSON.stringify({
  version: 1,
  periods: ["2027", "2028"],
  objectives: [{ id: "gain" }, { id: "harm", goal: "min" }],
  resources: [
    { id: "cost", max: [5, 6] },
    { id: "staff", max: 4 },
  ],
  projects: ["a", "b"].map((id) => ({ id, values: { gain: 2, harm: 1 }, costs: { cost: 3, staff: 1 } })),
});

const STARTS = await Promise.all([
  screenWith(LIST, { id: "Key", limit: ["cost=90"], maximize: ["Score"] }),
  screenWith(LIST, {
    periods: ["Q1,Q2"],
    limit: ["cost=50/50", "cost=80"],
    maximize: ["Score"],
    share: ["Area=..40/40"],
  }),
  // As the last release could leave it: one limit in the flag, and another, which counts, beside it.
  screenWith(LIST, {
    limit: ["Cost (£k)=100"],
    maximize: ["Score=2"],
    minimize: ["Risk (1=low)"],
    resources: [{ id: "Cost (£k)", max: 400 }],
  }),
  screenWith(YEARS, { limit: ["2027=4", "2028=3", "2029=9"], maximize: ["Score"] }),
  screenWith(YEARS, { periods: ["2027..2029"], limit: ["cost=4/3/9"], maximize: ["Score"] }),
  screenWith(YEARS, {
    periods: ["2027..2029"],
    firstPeriod: "2028",
    baseline: ["Score=1"],
    limit: ["cost=4/3/9", "cost=11"],
    maximize: ["Score"],
  }),
  screenWith(DESCRIBED),
  screenWith(INSTANCE),
  screenWith(YEARS, {
    periods: ["2027..2029"],
    limit: ["cost=4/3/9"],
    maximize: ["count"],
    escalation: ["cost=4%"],
    inflated: true,
    pricesOf: "2028",
    recurring: ["Score=cost"],
  }),
  screenWith(LIST, {
    periods: ["Q1,Q2"],
    limit: ["cost=50/50", "Risk (1=low)=3/3"],
    maximize: ["Score"],
    escalation: ["cost=4%"],
    recurring: ["Risk (1=low)"],
    edits: [{ id: "2", set: { recurring: { "Risk (1=low)": 2 } } }],
  }),
]);
const FILES = [LIST, LIST, LIST, YEARS, YEARS, YEARS, DESCRIBED, INSTANCE, YEARS, LIST].map((text) =>
  Buffer.from(text),
);
const PERIODS = ["2027-2029", "2027, 2028", "2028-2030", "2027..2030", "Q1, Q2", "Q1-Q3", "2028", ""];

/** Each control of the screen, as the actions that it offers with this figure. `shows` is what the grid must then have. */
function controlsOf(screen, figure) {
  const { setup, columns, instance, errors, warnings } = screen;
  const [budgets, periods, aims] = [budgetsOf(screen), periodsOf(screen), aimsOf(screen)];
  const entries = (key) => [...entriesOf(setup, key).entries()];
  const boxes = budgets.flatMap(({ key, max }) =>
    Array.isArray(max) && periods.length > 0
      ? periods.map((period) => ({ action: limitingPeriod(key, period, figure), shows: { key, period } }))
      : { action: limiting(key, figure), shows: { key } },
  );
  const retimings = PERIODS.map((text) => ({
    action: text ? planningOver(periodsTyped(text, screen)) : timing(undefined),
    isFitted: true,
  }));
  const removals = budgets
    .filter(({ sources, isOwn }) => sources.length > 0 || !isOwn)
    .map(({ key }) => ({ action: removingBudget(key), isFitted: true }));
  const funds = periods.length > 0 ? fundsOf(screen) : [];
  const others = [
    funds.flatMap((fund) => [escalating(fund, `${figure % 9}%`), escalating(fund, undefined)]),
    risingFunds(screen).length > 0 ? [undefined, ...periods].map(pricingIn) : [],
    funds.length > 0 && columns.length > 0 ? [setting("inflated", !setup.inflated)] : [],
    columns
      .filter(({ kind, series }) => kind === "amount" && !series && funds.length > 0)
      .flatMap((column) =>
        [undefined, ...funds.filter(({ resource }) => resource !== column.resource)].map((payer) =>
          charging(column, "recurring", payer),
        ),
      ),
    periods.length > 1 ? budgets.filter(({ totalOf }) => !totalOf).map(({ key }) => spreading(key)) : [],
    columns.filter(({ kind }) => kind === "amount").map(({ name }) => addingBudget(name)),
    columns.length > 0 ? [addingBudget("count"), aiming("count", "maximize"), askingForCheapest] : [],
    instance && periods.length > 1
      ? columns.filter(({ title }) => title === "Area").map((column) => addingTeams(column, figure))
      : [],
    [({ setup: now }) => withGuessesAccepted(now)],
    columns.flatMap((column) => [undefined, ...ROLES].map((role) => casting(column, role))),
    aims.flatMap(({ id, name }) => [
      weighing(id, figure % 4),
      ...(name ? [removingAim(id), ...GOALS.map((goal) => aiming(name, goal))] : []),
    ]),
    aims.flatMap(({ id }) => [targeting(id, figure), targeting(id, undefined)]),
    columns
      .filter(({ words }) => words)
      .flatMap((column) =>
        CONDITIONS.map((key) =>
          adding(key, { column: column.name, sign: "=", values: column.words.slice(0, 2).map(({ text }) => text) }),
        ),
      ),
    columns
      .filter(({ title }) => title === "Area")
      .flatMap(({ name }) =>
        [{ max: figure }, { min: "10%" }].map((bounds) => adding("share", { column: name, ...bounds })),
      ),
    CONDITIONS.flatMap((key) => entries(key).map(([at]) => removing(key, at))),
    columns.length > 0
      ? [
          setting("skipIncomplete", !setup.skipIncomplete),
          setting("carryOver", !setup.carryOver),
          setting("discount", "5%"),
        ]
      : [],
    budgets.flatMap(({ resource }) =>
      resource ? [ranging(resource, undefined, -1, "+20%"), assuring(resource, "80%", [])] : [],
    ),
    instance
      ? [
          ({ setup: now }) =>
            withPart(now, "rules", { type: "atMost", count: 1, projects: instance.projects.map(({ id }) => id) }),
        ]
      : [],
    [...errors, ...warnings].flatMap((message) => mendsOf(message, screen).flatMap(({ action }) => action ?? [])),
  ];
  return [
    boxes,
    boxes,
    retimings,
    retimings,
    removals,
    ...others.map((actions) => actions.map((action) => ({ action }))),
  ].filter(({ length }) => length > 0);
}

function expectLimitsAgree(screen) {
  const { instance } = screen;
  const inPlan = (budget) =>
    Array.isArray(budget.max) ? figuresOf(screen, budget).slice(passedIn(screen)) : budget.max;
  const budgets = budgetsOf(screen);
  const funds = budgets.filter(({ resource }) => resource !== undefined);
  // Where a project's rows are in several groups, a share becomes resources, whose ids end in the group.
  const limited = instance.resources.filter(
    ({ id, max }) => max !== undefined && !/ \((web|api|web, api|North|South)\)$/.test(id),
  );
  expect(Object.fromEntries(funds.map((budget) => [budget.resource, inPlan(budget)]))).toEqual(
    Object.fromEntries(limited.map(({ id, max }) => [id, max])),
  );
  if (limited.length === instance.resources.filter(({ max }) => max !== undefined).length) {
    const teams = budgets.filter(({ resource }) => resource === undefined);
    expect(teams.map(inPlan)).toEqual(instance.shares.filter(isCapacity).map(({ max }) => max));
  }
  expect(periodsOf(screen)).toEqual(instance.periods ?? []);

  const brief = briefOf(screen, instance).join(" ");
  expect(brief).not.toMatch(/NaN|undefined/);
  expect(brief.includes("yet to give")).toBe(hasGuesses(screen.setup));
  for (const budget of funds.filter(({ guessed }) => !guessed)) {
    const amounts = [inPlan(budget)].flat().map((amount) => formatExact(amount));
    expect(brief).toContain(`${budget.title} to ${new Set(amounts).size > 1 ? amounts.join(" / ") : amounts[0]}`);
  }
}

function expectPricesAgree(screen) {
  for (const { resource } of fundsOf(screen)) {
    const { escalation, pricesOf } = screen.instance.resources.find(({ id }) => id === resource);
    const shown = pricesIn(screen, resource);
    expect([shown.escalation, shown.pricesOf ?? (screen.setup.inflated ? pricesOf : undefined)]).toEqual([
      escalation,
      pricesOf,
    ]);
  }
}

/** The errors that are about a rise in prices or a running cost. */
const moneyErrorsOf = ({ errors }) =>
  errors.filter((error) => /escalation|prices-?of|inflated|recurring|saving/i.test(JSON.stringify(error)));

function expectAimsAgree(screen) {
  const shown = aimsOf(screen).map(({ id, goal, weight = 1, target }) => ({
    id,
    goal: goal === "minimize" ? "min" : "max",
    weight,
    target,
  }));
  expect(shown).toEqual(
    screen.instance.objectives.map(({ id, goal, weight, target }) => ({ id, goal, weight, target })),
  );
}

/** What a box must show once a figure was typed into it. */
function expectFigureShown(screen, { key, period }, figure) {
  const budget = budgetsOf(screen).find((each) => each.key === key);
  const t = allPeriodsOf(screen).indexOf(period);
  const isList = Array.isArray(budget.max);
  expect([isList ? figuresOf(screen, budget)[t] : budget.max, isGuessAt(budget.guessed, t)]).toEqual([figure, false]);
}

const step = fc.record({ control: fc.nat(999), choice: fc.nat(999), figure: fc.integer({ min: 1, max: 999 }) });

test("after any actions, the brief, the grid and the instance agree on every limit, and each error has a control", async () => {
  const seen = { instances: 0, errors: new Set() };
  const property = fc.asyncProperty(
    fc.nat(STARTS.length - 1),
    fc.array(step, { minLength: 2, maxLength: 6 }),
    fc.context(),
    async (start, steps, log) => {
      let screen = STARTS[start];
      for (const { control, choice, figure } of steps) {
        const controls = controlsOf(screen, figure);
        const offered = controls[control % controls.length];
        const { action, shows, isFitted } = offered[choice % offered.length];
        const wasRead = screen.instance !== undefined;
        screen = await screen.act(action);
        log.log(JSON.stringify(screen.setup));
        if (isFitted && wasRead) expect(moneyErrorsOf(screen)).toEqual([]);
        if (shows) expectFigureShown(screen, shows, figure);
        for (const message of [...screen.errors, ...screen.warnings])
          expect(JSON.stringify(plainOf(message), ["message", "where"])).not.toMatch(/--[a-z]|outrank /);
        for (const error of screen.errors) {
          seen.errors.add(error.code);
          expect({ error, isMendable: mendsOf(error, screen).length > 0 }).toEqual({ error, isMendable: true });
        }
        if (!screen.instance) continue;
        seen.instances++;
        expectLimitsAgree(screen);
        expectAimsAgree(screen);
        expectPricesAgree(screen);
      }
      const saved = readSetup(Buffer.from(writeSetup(screen.setup, vocabularyOfColumns(screen.columns))));
      expect((await read(FILES[start], saved.statement)).checked.instance).toEqual(screen.instance);
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? SEQUENCES) });
  expect([seen.instances > 0, seen.errors.size > 3]).toEqual([true, true]);
});
