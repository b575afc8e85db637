import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "../support/reading.ts";
import { parseTyped } from "../../core/setup/numbers.ts";

const readFile = (name, options) => read(readFileSync(`test/files/${name}`), options);
const readText = (text, options) => read(Buffer.from(text), options);
const project = (id, name, region, cost, benefit) => ({
  id,
  name,
  groups: { region },
  costs: { cost },
  values: { benefit },
  status: "candidate",
});

test.each(["clean.csv", ...readdirSync("test/files/same").map((name) => `same/${name}`)])(
  "%s reads as the clean table",
  async (name) => {
    const { instance, errors } = await readFile(name);
    expect(errors).toEqual([]);
    expect(instance.projects).toEqual([
      project("007", "Façade – Süd", "North", 4200.25, 9100.5),
      project("P2", "Roof", "South", 1800, 4300),
      project("P3", "Fibre", "North", 4000.25, 7600),
    ]);
    expect([instance.resources, instance.objectives]).toMatchObject([
      [{ id: "cost", max: 10_000.5 }],
      [{ id: "benefit", weight: 1, goal: "max" }],
    ]);
  },
);

const COST = 'cell D5 (row 5, column "cost")';
const REFUSED = {
  "ref-error.csv": [COST, "the error #REF!"],
  "tbd.csv": [COST, '"TBD" is not a number'],
  "no-cost.csv": [COST, '"Roof" has no cost'],
  "millions.csv": [COST, "Enter one in full"],
  "mixed-marks.csv": [COST, "decimal mark is a point"],
  "mixed-currencies.csv": [COST, "another currency"],
  "bare-among-percentages.csv": [COST, "a % sign too"],
  "unquoted-thousands.csv": ["row 5", "put it in double quotes"],
  "ambiguous.csv": [
    'cell B4 (row 4, column "cost")',
    "To read it as 1234, add --decimal point. To read it as 1.234, add --decimal comma",
  ],
  "unclosed-quote.csv": ["row 5", "is not closed"],
  "paired-stray-quotes.csv": ["row 5", "is not closed"],
  "stray-byte.csv": ["line 5", "not valid utf-8"],

  "misspelt-status.csv": ['cell D4 (row 4, column "status")', 'Did you mean "mandatory"?'],
  "cut-short.xls": [undefined, "damaged or cut short"],
  "encrypted.xlsx": [undefined, "Remove its password"],
  "pdf.csv": [undefined, "This is a PDF"],
  "cut-short.xlsx": [undefined, "damaged or cut short"],
  "empty.csv": [undefined, "The file is empty"],
};

test.each(readdirSync("test/files/refused"))("%s is refused once, with its place and the way out", async (name) => {
  const [where, words] = REFUSED[name];
  expect((await readFile(`refused/${name}`)).errors).toEqual([{ where, message: expect.stringContaining(words) }]);
});

test.each([
  ["gb18030", "港口大桥"],
  ["shift_jis", "学校の屋根"],
  ["big5", "學校屋頂修繕"],
  ["euc-kr", "학교 지붕 수리"],
  ["windows-1251", "Ремонт школы"],
  ["windows-1252", "Café’s €5 façade"],
])("a short file in %s is guessed right, and the guess is shown", async (encoding, name) => {
  const { instance, warnings } = await readFile(`encodings/${encoding}.csv`);
  expect([instance.projects[0].name, warnings[0].message]).toEqual([
    name,
    expect.stringContaining(`read as ${encoding}`),
  ]);
});

test("a flag or a row settles what is in doubt", async () => {
  const costOf = ({ instance }) => instance.projects[0].costs.cost;
  expect(costOf(await readFile("refused/ambiguous.csv", { decimal: "point" }))).toBe(1234);
  expect(costOf(await readFile("refused/ambiguous.csv", { decimal: "," }))).toBe(1.234);
  expect(costOf(await readText(`${readFileSync("test/files/refused/ambiguous.csv", "utf8")}decimal;comma\n`))).toBe(
    1.234,
  );
  expect(await readFile("encodings/windows-1252.csv", { encoding: "windows-1250" })).toMatchObject({
    warnings: [],
    reading: { encoding: "windows-1250" },
  });
});

test.each([
  ["(1,200.50)", -1200.5],
  ["1200-", -1200],
  ["−5", -5],
  ["-$5", -5],
  ["  200,000.00 kn ", 200_000],
  ["EUR 5", 5],
  ["12,34,567", 1_234_567],
  ["1.5E+06", 1_500_000],
  [" $ -   ", 0],
  [".5", 0.5],
  ...["5k", "3 M€", "2万", "1-2", "2027-01-05", "1.2.3", "12 34", "5²", "0x10", "~5", "--5"].map((text) => [
    text,
    undefined,
  ]),
])("%j with a decimal point is %s", (text, expected) => {
  expect(parseTyped(text)?.readings["."]).toBe(expected);
});

test("flags name the columns of an untouched export, and the reading says what was understood", async () => {
  const text =
    'Works register\n\nRef,Scheme,Status,"Total\n Cost",Jobs,Delay\nA,Total station,In design,5,7%,2\nB,Weir,In design,6,,1\nSum,,,11,,3\n';
  const { instance, reading, warnings } = await readText(text, {
    limit: ["totalcost=8"],
    maximize: ["JOBS=3"],
    minimize: ["delay"],
    name: "scheme",
  });
  expect(instance.projects).toMatchObject([
    {
      id: "4",
      name: "Total station",
      costs: { "Total Cost": 5 },
      values: { Jobs: 0.07, Delay: 2 },
      status: "candidate",
    },
    { id: "5", values: { Jobs: 0 } },
  ]);
  expect(instance.objectives).toMatchObject([
    { weight: 3, goal: "max" },
    { weight: 1, goal: "min" },
  ]);
  expect(reading.columns.map(({ role }) => role)).toEqual([
    "not used",
    "name",
    "group",
    "resource",
    "objective",
    "objective",
  ]);
  expect(reading.skipped.map(({ where }) => where)).toEqual(["row 1", "row 6"]);
  expect(warnings.at(-1)).toEqual({
    where: 'cell E5 (row 5, column "Jobs")',
    message: expect.stringContaining("counts as 0"),
  });
  expect((await readText(text, { limit: ["Totl cost=8"] })).errors[0].message).toContain('Did you mean "Total Cost"?');
});

test("a last project that happens to equal the sum of the others stays a project", async () => {
  expect(
    (await readText("id,cost,gain\nlimit,5,\nweight,,1\nP1,1,1\nP2,2,2\nP3,3,3\n")).instance.projects,
  ).toHaveLength(3);
});

test("likely mistakes are warned of", async () => {
  const { warnings } = await readText("id,cost,gain\nlimit,5,\nweight,,1\na,5000,0\nb,2,0\n");
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("is 0 for every project"),
    expect.stringContaining('less than the cost of "a"'),
  ]);
});

test.each([
  ["projects", () => `id,cost,gain\nlimit,5,\nweight,,1\n${"a,1,1\n".repeat(30_000)}`, "25,000 projects"],
  ["columns", () => "a,".repeat(2000), "1,000 columns"],
  ["objectives", () => JSON.stringify({ objectives: Array.from({ length: 33 }, () => ({})) }), "the limit is 32"],
  ["interactions", () => `{"interactions":[${"{},".repeat(200_001)}]}`, "200,000 interactions"],
  ["bytes", () => new Uint8Array(51 * 2 ** 20), "the limit is 50 MB"],
])("too many %s are refused with the limit", async (_what, make, words) => {
  expect((await readText(make())).errors).toEqual([
    expect.objectContaining({ message: expect.stringContaining(words) }),
  ]);
});
