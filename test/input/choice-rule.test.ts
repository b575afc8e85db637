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
      { name: "Reviews", rows: [...REVIEWS, [undefined, "Yves", undefined, 1, 1]] },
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

test.each([
  ["a comment that only one of them makes", "A,10,Zora,5,Zora has doubts A,10,Yves,2, B,9,Yves,3, B,9,Xan,3,", {}],
  ["an address, with one review for each project", "A,10,Zora,5,zora@x B,9,Yves,2,yves@x C,9,Zora,3,zora@x", {}],
  ["a filter", "A,10,Zora,5, A,10,Yves,2, B,9,Yves,3,", { where: ["Reviewer!=Zora"] }],
])("a reviewer is not given away by %s", async (_, rows, flags) => {
  const lines = ["Ref,Cost,Reviewer,Impact,Remark", ...rows.split(/ (?=[ABC],)/)];
  const checked = await readRows(lines.join("\n"), {
    ...FLAGS,
    merge: "Ref",
    maximize: ["Impact"],
    dismiss: [],
    ...flags,
  });
  expect([checked.errors, JSON.stringify(checked)]).toEqual([[], expect.not.stringMatching(/zora/i)]);
});

test("what stands only in a project's first row, as its cost does, is the project's", async () => {
  const text = "Ref,Cost,Contact,Reviewer,Impact\nA,10,one@x,Zora,5\n,,,Yves,2\nB,9,two@x,Zora,3\n,,,Yves,4";
  const { reading } = await readRows(text, { ...FLAGS, merge: "Ref", maximize: ["Impact"], dismiss: [] });
  expect(reading.columns.find(({ name }) => name === "Contact").cells).toEqual(["one@x", "two@x"]);
});

test("a setup's review that is marked as recused counts for nothing, whatever scores it has", async () => {
  const reviews = [
    { reviewer: "Zora", project: "A", scores: { Need: 5 }, recused: true },
    { reviewer: "Yves", project: "A", scores: { Need: 2 } },
  ];
  const setup = { id: "Ref", limit: ["Cost=9"], criteria: [{ id: "Need", min: 1, max: 5 }], reviews };
  expect((await readRows("Ref,Cost\nA,5", setup)).instance.projects[0].values).toEqual({ Need: 2 });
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
