import { readFileSync } from "node:fs";
import { CFB, utils, write } from "@e965/xlsx";
import { build } from "esbuild";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { read } from "../support/reading.ts";

const TOWN = readFileSync("test/files/town.pb", "utf8");
const readText = (text, options) => read(Buffer.from(text), options);

test("a Pabulib file gives its budget, caps, scores and winners", async () => {
  const { instance, reading, warnings } = await readText(TOWN);
  expect([reading.format, warnings]).toEqual(["pb", []]);
  expect(instance).toMatchObject({
    name: "Ferrow 2027",
    resources: [{ id: "cost", max: 900.5, unit: "EUR" }],
    shares: [
      { by: "category", group: "parks", max: 400 },
      { group: "sport", max: 500 },
    ],
    projects: [{ id: "11", name: "Pond; east", values: { score: 12 }, baseline: true }, { id: "12" }, { id: "20" }],
  });
  const flagged = await readText(TOWN, { limit: ["cost=600"], maximize: ["votes"] });
  expect(flagged.instance).toMatchObject({ resources: [{ max: 600 }], objectives: [{ id: "votes" }] });
});

test("a project of two categories counts against both caps", async () => {
  const { instance } = await readText(TOWN.replace("trail;parks", "trail;parks,sport"));
  expect(instance.resources.map(({ max }) => max)).toEqual([900.5, 400, 500]);
  expect(instance.projects.map(({ costs }) => Object.values(costs))).toEqual([
    [300, 300, 0],
    [250, 250, 250],
    [450, 0, 450],
  ]);
});

test("without totals the ballots are counted, however many there are", async () => {
  const text = TOWN.replace(";votes;score", ";a;b") + "4;20;1\n".repeat(40_000);
  expect((await readText(text)).instance.projects.map(({ values }) => values.score)).toEqual([12, 9, 40_004]);
});

test.each([
  ["900,50", "lots", "row 5"],
  ["400,500,100", "400,500", "row 7"],
  ["11;300", "11;free", 'cell B10 (row 10, column "cost")'],
])("a Pabulib file with %s as %s is refused at its line", async (from, to, where) => {
  expect((await readText(TOWN.replace(from, to))).errors.map((error) => error.where)).toEqual([where]);
});

function saved(bookType, rows, extra = {}) {
  const book = utils.book_new();
  utils.book_append_sheet(book, Object.assign(utils.aoa_to_sheet(rows), extra), "Capital");
  return new Uint8Array(write(book, { bookType, type: "array" }));
}
const FLAGS = { limit: ["cost=9"], maximize: ["gain"] };

test.each(["xls", "ods"])("an .%s keeps what a cell's format says", async (format) => {
  const rows = [
    ["Capital budget"],
    ["name", "ward", "cost", "gain"],
    ["Café ✓", "East", 4.5, { t: "n", v: 0.25, z: "0%" }],
    [{ t: "n", v: 46_392, z: "yyyy/mm/dd" }, null, 3, 2],
    ["Total", null, 7.5],
  ];
  const { instance, reading } = await read(saved(format, rows, { "!merges": [utils.decode_range("B3:B4")] }), FLAGS);
  expect(reading.format).toBe(format);
  expect(instance.projects).toMatchObject([
    { id: "3", name: "Café ✓", costs: { cost: 4.5 }, values: { gain: 0.25 } },
    { id: "4", name: "2027-01-05", groups: { ward: "East" } },
  ]);
});

test("an error value in an .xls is refused at its cell", async () => {
  const { errors } = await read(
    saved("xls", [
      ["name", "cost", "gain"],
      ["Weir", { t: "e", v: 7 }, 1],
    ]),
    FLAGS,
  );
  expect(errors).toEqual([{ where: expect.stringContaining("B2"), message: expect.stringContaining("#DIV/0!") }]);
});

const ods = (rows) =>
  zipSync({
    "META-INF/manifest.xml": strToU8(
      '<manifest:manifest><manifest:file-entry manifest:full-path="/" manifest:media-type="application/vnd.oasis.opendocument.spreadsheet"/></manifest:manifest>',
    ),
    "styles.xml": strToU8("<office:document-styles></office:document-styles>"),
    "content.xml": strToU8(
      `<office:document-content><office:body><office:spreadsheet><table:table table:name="S">${rows}</table:table></office:spreadsheet></office:body></office:document-content>`,
    ),
  });
const odsRow = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
const odsText = (text, more = "") =>
  `<table:table-cell office:value-type="string"${more}><text:p>${text}</text:p></table:table-cell>`;
const odsNumber = (repeats) =>
  `<table:table-cell table:number-columns-repeated="${repeats}" office:value-type="float" office:value="2"><text:p>2</text:p></table:table-cell>`;
const ODS_HEADER = odsRow(["name", "cost", "gain"].map((title) => odsText(title)).join(""));

test("an .ods may repeat cells, and end in a million blank rows", async () => {
  const blank = '<table:table-cell table:number-columns-repeated="16381"/>';
  const { instance } = await read(
    ods(ODS_HEADER + odsRow(odsText("Weir") + odsNumber(2) + blank, 2) + odsRow(blank, 1_048_000)),
    FLAGS,
  );
  expect(instance.projects.map(({ costs, values }) => [costs.cost, values.gain])).toEqual([
    [2, 2],
    [2, 2],
  ]);
});

function crowdedXls() {
  // One record holds 256 numbers.
  const record = Buffer.alloc(4 + 6 + 6 * 256);
  record.writeUInt16LE(0xbd, 0);
  record.writeUInt16LE(record.length - 4, 2);
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, "/Workbook", Buffer.concat(Array(16_000).fill(record)));
  return CFB.write(container, { type: "buffer" });
}

test.each([
  ["cells of an .ods", () => ods(odsRow(odsNumber(900), 1e6)), "4,000,000 cells"],
  ["columns of an .ods", () => ods(odsRow(odsNumber(1e9))), "1,000 columns"],
  [
    "untyped cells of an .ods",
    () =>
      ods(odsRow('<table:table-cell table:number-columns-repeated="900"><text:p>a</text:p></table:table-cell>', 1e6)),
    "4,000,000 cells",
  ],
  ["spaces of an .ods", () => ods(odsRow(odsText('<text:s text:c="400000000"/>'))), "4,000,000 cells"],
  ["rows of an .ods", () => ods(ODS_HEADER + odsRow(odsNumber(3), 30_000)), "25,000 projects"],
  ["cells of an .xls", crowdedXls, "4,000,000 cells"],
  ["rows of a .pb", () => Buffer.from(TOWN.replace("VOTES", "9;1;1;1\n".repeat(27_000))), "25,000 projects"],
])("too many %s are refused with the limit", async (_what, make, words) => {
  expect((await read(make(), FLAGS)).errors[0].message).toContain(words);
});

test("the readers and writers bundle for a browser, with the library for .xls apart", async () => {
  const { outputFiles } = await build({
    entryPoints: ["core/input/preview.ts", "core/output/starter.ts", "core/output/result/result-grids.ts"],
    outdir: "unused",
    bundle: true,
    splitting: true,
    format: "esm",
    minify: true,
    write: false,
  });
  const [library, ...rest] = outputFiles.toSorted((a, b) => b.text.length - a.text.length);
  expect(library.path).toMatch(/xlsx/);
  expect(rest.filter(({ text }) => /\bBuffer\b|\bprocess\./.test(text)).map(({ path }) => path)).toEqual([]);
});
