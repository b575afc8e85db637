import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { CHOICE_RULES } from "../../core/instance/choice-rule.ts";
import { feedbackOf, roundOf } from "../../core/view/feedback.ts";
import { viewOf } from "../../core/view/open.ts";
import { panelOf } from "../../core/view/panel.ts";
import { rankingOf } from "../../core/view/ranking.ts";
import { fileNamesOf } from "../../site/feedback/names.ts";
import { decided, QUICK, round } from "../merit/support.ts";
import { smallInstances, withSearch } from "../support/instances.ts";
import { UNREADABLE } from "../support/outputs.ts";
import { smallProgrammes } from "../support/plans.ts";

test.each(CHOICE_RULES)(
  "under %s each applicant has a decision, a rank and a reason, and hears of no other",
  async (rule) => {
    const property = fc.asyncProperty(
      fc.oneof(smallInstances, smallProgrammes),
      fc.constantFrom("skip", "stop"),
      async (given, atLine) => {
        const projects = given.projects.map((project, j) => ({ ...project, name: `Applicant_${j}_` }));
        const rules = given.rules.map((each) => ({ ...each, name: "SECRET rule" }));
        const overrides = given.overrides?.map((each) => ({ ...each, why: "SECRET reason", by: "SECRET chair" }));
        const result = await solve(
          withSearch({ ...given, projects, rules, overrides, preferences: { rule, atLine } }, QUICK),
        );
        fc.pre(result.status === "solved");
        const view = viewOf(result);
        const all = feedbackOf(view);
        for (const [j, feedback] of all.entries()) {
          const text = [roundOf(view), feedback]
            .flatMap(Object.values)
            .map((each) => JSON.stringify(each ?? ""))
            .join(" ");
          expect([...new Set(text.match(/Applicant_\d+_|\bp\d+\b|SECRET/g))].sort()).toEqual([
            `Applicant_${j}_`,
            `p${j}`,
          ]);
          expect(`${feedback.reason} ${roundOf(view).line}`).not.toMatch(UNREADABLE);
          expect([feedback.isFunded, feedback.rank !== undefined]).toEqual([
            result.front[0].projects.includes(feedback.id),
            !["done", "excluded"].includes(projects[j].status),
          ]);
        }
        const ranked = all.filter(({ rank }) => rank).sort((a, b) => a.rank.place - b.rank.place);
        if (result.merit) expect(ranked.map(({ id }) => id)).toEqual(result.merit.order);
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 8) });
  },
);

test("an applicant at the line is told what was left, their place in reserve and the part award", async () => {
  const { view } = await decided(
    round(
      100,
      [
        ["a", 60, 5],
        ["b", 70, 4.5, { minAward: "50%" }],
        ["c", 5, 1],
      ],
      {},
      { atLine: "stop" },
    ),
  );
  expect(roundOf(view).line).toMatch(/^The money ran out at rank 2 \(Merit: 4\.50\)/);
  expect(feedbackOf(view).slice(1)).toMatchObject([
    {
      decision: "Not funded",
      reason: expect.stringContaining("It needs 70, and at its turn 40 was left"),
      reservePlace: 1,
      partAward: "40",
    },
    {
      reason: "It is below the line, where funding in the order of merit stopped.",
      reservePlace: 2,
      rank: { place: 3, of: 3 },
    },
  ]);
});

test("a letter gives the scores as they were given, and says which option they are of and how they count", async () => {
  const options = [
    { id: "big", costs: { budget: 80 }, values: { value: 8 } },
    { id: "small", costs: { budget: 30 }, values: { value: 2 } },
  ];
  const { view } = await decided(
    round(100, [
      ["a", 60, 20, { chance: "50%" }],
      ["b", 0, 0, { options }],
      ["c", 40, 1, { status: "done" }],
    ]),
  );
  const [a, b, c] = feedbackOf(view);
  expect([a.scores[0].score, a.rank.mark, a.remarks]).toEqual(["20", "10", [expect.stringContaining("50%")]]);
  expect([b.amount, b.scores[0].score, b.remarks]).toEqual(["30 (small)", "8", [expect.stringContaining('"big"')]]);
  expect(c.amount).toBeUndefined();
  expect(rankingOf(view).placings.map(({ cost, rankedAs }) => [cost, rankedAs])).toEqual([
    [60, undefined],
    [30, "big"],
  ]);
});

test("a letter blames the budget where that is a cause, and does not speak of money where staff ran out", async () => {
  const needing = round(
    100,
    [
      ["a", 50, 9],
      ["b", 50, 8],
      ["c", 40, 1],
    ],
    {
      rules: [{ type: "requires", project: "a", projects: ["c"] }],
    },
  );
  expect(feedbackOf((await decided(needing)).view)[1].reason).toMatch(/keeping to the budget and the rules/);

  const costs = { costs: { budget: 10, staff: 3 } };
  const resources = [
    { id: "budget", max: 1000 },
    { id: "staff", max: 4 },
  ];
  const { view } = await decided(
    round(
      1000,
      [
        ["a", 0, 9, costs],
        ["b", 0, 8, costs],
      ],
      { resources },
      { atLine: "stop" },
    ),
  );
  expect(JSON.stringify([roundOf(view), feedbackOf(view), panelOf(view)])).not.toMatch(/money|the budget/);
});

test("file names are safe and distinct whatever the ids", async () => {
  const awkward = [
    "../../etc/passwd",
    "CON",
    "nul.txt",
    "a/b",
    "a\\b",
    "A-B",
    "a b",
    "a-b-2",
    ".",
    "index",
    "ß",
    "SS",
    "é",
    "e\u0301",
    "x".repeat(300),
    "𠀀".repeat(300),
  ];
  const property = fc.property(
    fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(...awkward))),
    (ids) => {
      const names = fileNamesOf([...awkward, ...ids]);
      expect(
        names.filter((name) => !/^[\p{L}\p{N}][\p{L}\p{N}-]*\.html$/u.test(name) || /^(con|nul|index)\./i.test(name)),
      ).toEqual([]);
      expect(Math.max(...names.map((name) => Buffer.byteLength(name)))).toBeLessThan(256);
      expect(new Set(names.map((name) => name.toUpperCase().normalize("NFD"))).size).toBe(names.length);
    },
  );
  await fc.assert(property);
  expect(fileNamesOf(["E-01", "水道 7"])).toEqual(["E-01.html", "水道-7.html"]);
  expect(fileNamesOf(["a", "A", "A-2"])).toEqual(["a-1.html", "A-3.html", "A-2.html"]);
});
