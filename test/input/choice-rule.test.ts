import { expect, test } from "vitest";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { read } from "../support/reading.ts";
import { readRows } from "./tables.ts";

const LIST = `
  id,cost,impact,min award
  a,60,5,50%
  b,50,4,20
  c,10,3,-
  limit,100,,
  weight,,2,`;

test("describing rows give the rule, the line and a reach, and a workbook and JSON give them back", async () => {
  const { instance } = await readRows(`${LIST}\n  reach,,12,\n  Rule,Value for money,,\n  At line,STOP,,`);
  expect(instance).toMatchObject({
    preferences: { rule: "valueForMoney", atLine: "stop" },
    objectives: [{ reach: 12 }],
    projects: [{ minAward: "50%" }, { minAward: 20 }, expect.not.objectContaining({ minAward: expect.anything() })],
  });
  for (const bytes of [await toXlsx(instanceGrids(instance)), Buffer.from(JSON.stringify(instance))])
    expect((await read(bytes)).instance).toEqual(instance);
});

test("a flag overrules the file's rule, in a table and in JSON", async () => {
  const { instance } = await readRows(`${LIST}\n  rule,score,,`, { rule: "Merit" });
  const again = await read(Buffer.from(JSON.stringify(instance)), { rule: "valueformoney", atLine: "stop" });
  expect([instance.preferences.rule, again.instance.preferences]).toEqual([
    "merit",
    expect.objectContaining({ rule: "valueForMoney", atLine: "stop" }),
  ]);
});

test("a file that names no rule gains none, and a project may be called Rule or Reach", async () => {
  const { instance } = await readRows(LIST.replace("a,60", "Rule,60").replace("c,10", "Reach,10"));
  expect([Object.keys(instance.preferences), instance.projects.map(({ id }) => id)]).toEqual([
    ["model", "lambda", "beta", "epsilon"],
    ["Rule", "b", "Reach"],
  ]);
});

test.each([
  ["in a row", `${LIST}\n  rule,merrit,,`, {}, /"merit"/, /row 7/],
  ["in a flag", LIST, { rule: "best" }, /outranking, score, merit or valueForMoney/, /--rule best/],
  ["in a least award", LIST.replace("50%", "half"), {}, /half/, /D2/],
])("a slip %s is refused with its place", async (_, text, options, message, where) => {
  expect((await readRows(text, options)).errors).toMatchObject([
    { message: expect.stringMatching(message), where: expect.stringMatching(where) },
  ]);
});

const REVIEWS = [
  ["Ref", "Reviewer", "Their email", "Impact", "Delivery", "Comment"],
  ["A1", "Zora", "zora@example.org", 5, 4, "Zora liked it"],
  ["A1", "Yves", "yves@example.org", 2, undefined, "Weak"],
  ["A2", "Zora", "zora@example.org", 3, 3, undefined],
];
const PROJECTS = [
  ["Ref", "Cost", "Contact"],
  ["A1", 10, "one@example.org"],
  ["A2", 20, "two@example.org"],
];
const FLAGS = {
  id: "Ref",
  reviewer: "Reviewer",
  limit: ["Cost=20"],
  maximize: ["Impact", "Delivery"],
  dismiss: ["Impact", "Delivery"],
};

test.each([
  [
    "rows",
    [{ name: "Projects", rows: REVIEWS.map((row) => [...row, ...PROJECTS.find(([ref]) => ref === row[0]).slice(1)]) }],
    { merge: "Ref" },
  ],
  [
    "a joined sheet",
    [
      { name: "Projects", rows: PROJECTS },
      { name: "Reviews", rows: REVIEWS },
    ],
    { join: ["Reviews"] },
  ],
])("reviews in %s keep their scores, and lose all that tells whose they are", async (_, grids, flags) => {
  const checked = await read(await toXlsx(grids), { ...FLAGS, ...flags });
  expect(checked.reading.reviews).toEqual(
    [[{ Impact: 5, Delivery: 4 }, { Impact: 2 }], [{ Impact: 3, Delivery: 3 }]].map((each) =>
      expect.arrayContaining(each),
    ),
  );
  expect(JSON.stringify(checked)).not.toMatch(/zora|yves/i);
  expect(JSON.stringify(checked)).toContain("two@example.org");
});

test("the order of a project's reviews owes nothing to that of their rows", async () => {
  const rows = ["A1,10,Zora,5", "A1,10,Yves,2", "A1,10,Xan,3"];
  const reviewsIn = async (lines) =>
    (
      await readRows(["Ref,Cost,Reviewer,Impact", ...lines].join("\n"), {
        ...FLAGS,
        merge: "Ref",
        maximize: ["Impact"],
        dismiss: [],
      })
    ).reading.reviews;
  expect([await reviewsIn(rows), await reviewsIn(rows.toReversed())]).toEqual(
    Array.from({ length: 2 }, () => [[{ Impact: 2 }, { Impact: 3 }, { Impact: 5 }]]),
  );
});
