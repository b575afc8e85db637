import * as fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { STARTER_FORMATS, starterFile } from "../../core/output/starter.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { CITY, readJson } from "../support/cli.ts";
import { smallInstances } from "../support/instances.ts";
import { read } from "../support/reading.ts";
import { workbook } from "./workbooks.ts";

test("what a cell's format or formula says is kept", async () => {
  const rows = [
    ["veto", "", "", '<c s="1"><v>0.2</v></c>'],
    [
      '<c s="3"><v>7</v></c>',
      "R&amp;D &#x1F3D7;",
      "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>",
      '<c s="1"><v>0.5</v></c>',
    ],
    ["b", "", 4, 1.5],
    ["All of it", "x", "<c><f>SUM(C5:C6)</f><v>99</v></c>", 1],
  ];
  const { instance } = await read(workbook(rows, { after: '<mergeCells><mergeCell ref="B5:B6"/></mergeCells>' }));
  expect(instance.projects).toMatchObject([
    { id: "007", costs: { cost: 0.3 }, values: { gain: 0.5 } },
    { id: "b", groups: { region: "R&D 🏗" } },
  ]);
  expect(instance.objectives[0].veto).toBe(0.4);
});

test.each([
  ['<c t="e"><f>A1/0</f><v>#DIV/0!</v></c>', "the error #DIV/0!"],
  ["<c><f>A1*2</f></c>", "no stored result"],
  ['<c s="2"><v>46392</v></c>', '"2027-01-05" is not a number'],
])("%s among the values is refused with its sheet, row and column", async (cell, words) => {
  expect((await read(workbook([["a", "North", 1, cell]]))).errors).toEqual([
    { where: 'sheet "Plan", cell D4 (row 4, column "gain")', message: expect.stringContaining(words) },
  ]);
});

const projectsIn = async (...given) => (await read(workbook(...given))).instance.projects;

test("TRUE among numbers is refused, and a column of TRUE and FALSE is a ladder", async () => {
  const [yes, no] = [1, 0].map((value) => `<c t="b"><v>${value}</v></c>`);
  const mixed = await read(
    workbook([
      ["a", "North", 1, yes],
      ["b", "North", 1, 7],
    ]),
  );
  expect(mixed.errors[0].message).toContain('"TRUE" is not a number');
  const projects = await projectsIn([
    ["a", "North", 1, yes],
    ["b", "North", 1, no],
  ]);
  expect(projects.map(({ values }) => values.gain)).toEqual([1, 0]);
});

test("a formula's 0 is refused only in a workbook that was never calculated", async () => {
  const rows = [["a", "North", "<c><f>2*3</f><v>0</v></c>", 1]];
  const book = '<calcPr fullCalcOnLoad="1"/>';
  expect((await read(workbook(rows, { book }))).errors).toEqual([
    { where: expect.stringContaining("C4"), message: expect.stringContaining("no stored result") },
  ]);
  expect((await read(workbook(rows, { book }), { skipIncomplete: true })).errors).toHaveLength(1);
  expect(await projectsIn(rows)).toHaveLength(1);
  expect(await projectsIn([...rows, ["b", "North", "<c><f>2*2</f><v>4</v></c>", 1]], { book })).toHaveLength(2);
});

test("dates count from 1904 where the workbook says so", async () => {
  const [{ id }] = await projectsIn([['<c s="2"><v>44930</v></c>', "North", 1, 1]], {
    book: '<workbookPr date1904="1"/>',
  });
  expect(id).toBe("2027-01-05");
});

test("a cell with a value and inline text is read once, and a raised digit is a footnote", async () => {
  const raised =
    '<c t="inlineStr"><is><r><t>40</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></is></c>';
  const projects = await projectsIn([['<c t="inlineStr"><v>k7</v><is><t>k7</t></is></c>', "North", 1, raised]]);
  expect(projects).toMatchObject([{ id: "k7", values: { gain: 40 } }]);
});

test("a formula that numbers the rows does not make them totals", async () => {
  const row = (id) => [id, "North", 2, "<c><f>SUBTOTAL(3,$A$4:A4)</f><v>1</v></c>"];
  expect(await projectsIn([row("a"), ["b", "North", 3, 4], ["c", "North", 1, 9]])).toHaveLength(3);
});

test.each([
  { folder: "" },
  { folder: "book/parts/" },
  { encode: (xml) => Buffer.from(`\uFEFF${xml}`, "utf16le") },
  { encode: (xml) => Buffer.from(xml, "utf16le").swap16() },
])("a workbook's parts are found and decoded with %o", async (layout) => {
  expect(await projectsIn([["é", "North", 4, 2]], layout)).toMatchObject([{ id: "é", costs: { cost: 4 } }]);
});

test("a workbook that unpacks past the limit is refused unread", async () => {
  const bytes = zipSync({ "xl/workbook.xml": new Uint8Array(201 * 2 ** 20) }, { level: 1 });
  expect((await read(bytes)).errors[0].message).toContain("the limit is 200 MB");
});

test("an instance that uses every feature gives the same front as JSON and as a workbook", async () => {
  const { $schema: _, ...input } = readJson(CITY);
  input.resources[0].min = "80%";
  input.objectives[1].preVeto = "8%";
  input.objectives[3].veto = null;
  input.projects[1].description = "Two lines,\nwith a comma";
  input.shares.push({ resource: "staff", by: "region", group: "North", max: 70 });
  input.rules.push({ type: "exactly", count: 1, projects: ["forest", "youth"] });
  input.interactions[1].max = 4;
  Object.assign(input, {
    preferences: { model: "fernandez", lambda: 0.7, beta: 0.15, epsilon: 0.05 },
    search: { seed: 3, shards: 2, effort: "quick", nightly: false, without: ["jump", "ageing"] },
  });
  const [json, sheets] = [await solve(input), await solve(await toXlsx(instanceGrids(input)))];
  expect([sheets.errors, json.status]).toEqual([[], "solved"]);
  expect([sheets.instance, sheets.front]).toEqual([json.instance, json.front]);
});

test("any small instance survives the trip through a workbook", async () => {
  await fc.assert(
    fc.asyncProperty(smallInstances, async (instance) => {
      expect((await read(await toXlsx(instanceGrids(instance)))).instance).toEqual(instance);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["a misspelt sheet", (grids) => (grids[4].name = "Interations"), 'sheet "Interations"', 'Rename it "Interactions"'],
  [
    "a misspelt column",
    (grids) => (grids[3].rows[0][3] = "mni"),
    'sheet "Shares", cell D1 (row 1, column "mni")',
    'Did you mean "min"?',
  ],
  [
    "an unknown member",
    (grids) => (grids[5].rows[1][3] = "LIDO; leisur"),
    'sheet "Rules", cell D2 (row 2, column "projects")',
    'Did you mean "leisure"?',
  ],
  [
    "a bad setting",
    (grids) => grids[6].rows.push(["Lambda", 2]),
    'sheet "Settings", cell B4 (row 4, column "value")',
    "from 0.5 to 1",
  ],
])("%s in a workbook names its place", async (_fault, spoil, where, words) => {
  const grids = instanceGrids(readJson(CITY));
  spoil(grids);
  expect((await read(await toXlsx(grids))).errors[0]).toEqual({ where, message: expect.stringContaining(words) });
});

const PIECES = [
  "",
  ",",
  ";",
  '"',
  "\n",
  "\0",
  "-",
  "1e999",
  "#REF!",
  "TBD",
  "%",
  "{",
  "]",
  "null",
  "<",
  "&",
  "é",
  "limit",
  "Total",
  "__proto__",
  "constructor",
  "0",
  "99999999999999999999",
  "A1",
];
const edits = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 });

/** Replaces whole words or single marks, which reaches deeper than random bytes do. */
function mutate(text, changes) {
  const tokens = text.match(/[\w.]+|[^]/g);
  for (const [at, isWord, piece] of changes) {
    const places = [...tokens.keys()].filter((place) => /\w/.test(tokens[place]) === isWord);
    tokens[places[(at * 7919) % places.length]] = piece;
  }
  return tokens.join("");
}

test.each(STARTER_FORMATS)("a mutated .%s gives an instance or a located message, and never throws", async (format) => {
  const original = await starterFile(format);
  const parts = format === "xlsx" ? unzipSync(original) : {};
  const names = Object.keys(parts).filter((name) => name.startsWith("xl/"));
  await fc.assert(
    fc.asyncProperty(edits, fc.nat(), async (changes, pick) => {
      const name = names[pick % names.length];
      const bytes = name
        ? zipSync({ ...parts, [name]: strToU8(mutate(strFromU8(parts[name]), changes)) }, { level: 0 })
        : strToU8(mutate(original, changes));
      const { instance, errors } = await read(bytes);
      expect(instance === undefined).toBe(errors.length > 0);
      // Only a fault of the whole file has no place.
      for (const { where, message } of errors)
        expect(where ?? message).toMatch(
          where ? /\S/ : /^(The workbook|This is|And \d+ more|An instance is|The projects could be)/,
        );
      if (instance && pick % 20 === 0)
        expect((await solve({ ...instance, search: { shards: 1, effort: "quick" } })).status).not.toBe("invalid");
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 400) },
  );
});
