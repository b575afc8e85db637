import * as fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseCommand, READ_FLAGS, statementIn } from "../../cli/arguments.ts";
import { HELP } from "../../cli/help.ts";
import { check } from "../../core/index.ts";
import { readPlanFile, writePlanFile } from "../../core/input/plan-file.ts";
import { vocabularyOfColumns } from "../../core/input/preview-columns.ts";
import { preview } from "../../core/input/preview.ts";
import { read } from "../../core/input/read.ts";
import { readSetup, writeSetup } from "../../core/input/setup-file.ts";
import { optionsOf, statementOf } from "../../core/setup/flags/options.ts";
import { flagOf, flagsInWords } from "../../core/setup/flags/printing.ts";
import {
  CHOICE_RULE,
  CLASS_RANGE,
  COLUMN,
  COLUMN_RANGE,
  COLUMN_RATE,
  COMPUTED,
  CONDITION,
  CONFIDENCE,
  GOAL,
  JOINED_COLUMNS,
  KINDED_LINKS,
  LIMIT,
  LINE,
  LINK_KIND,
  MARK,
  OUTLINE,
  PERIODS,
  RANGE_SOURCE,
  RATE,
  RECURRENCE,
  SCALE,
  SHARE,
  UNITS,
} from "../../core/setup/flags/syntax.ts";
import { layered } from "../../core/setup/merging.ts";
import { SETTING_KEYS, settingOf } from "../../core/setup/settings.ts";
import { keyword } from "../../core/setup/text.ts";
import { NO_TABLE } from "../../core/setup/vocabulary.ts";
import { metadataOf, statementInMetadata } from "../../functions/shared/metadata.ts";
import { beside, setupOf } from "../support/reading.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);

/** Few letters, so that one title is often the start of another, and one value two others with a comma between. */
const PIECES = ["x", "yy", "2", "=", ":", "/", ",", ", ", "+", " of ", "..", "<", "!"];
const awkward = fc
  .tuple(
    fc.constantFrom("x", "yy"),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }),
    fc.constantFrom("", "x", "2"),
  )
  .map((parts) => parts.flat().join("").replace(/\s+/g, " ").trim());
const distinct = (count) => fc.uniqueArray(awkward, { minLength: count, maxLength: count, selector: keyword });
const amount = fc.oneof(fc.integer({ min: 0, max: 5_000_000 }), fc.constantFrom(1.234, 0.5, 12.345, 1e-7, -3));
const percentage = fc.constantFrom("10%", "12.5%");
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });

/** A setup with any of the settings, about a table with these titles and values. */
function setupAbout(titles, values, periods) {
  const [column, value] = [titles, values].map((list) => fc.constantFrom(...list));
  const some = (entry) => fc.array(entry, { minLength: 1, maxLength: 3 });
  const amounts = fc.oneof(amount, fc.array(amount, { minLength: 2, maxLength: 3 }));
  const entries = new Map([
    [LIMIT, fc.record({ column, amount: amounts })],
    [GOAL, fc.record({ column, weight: optional(amount) })],
    [
      CONDITION,
      fc.oneof(
        fc.record({ column, sign: fc.constantFrom("=", "!="), values: some(fc.oneof(value, fc.constant(""))) }),
        fc.record({ column, sign: fc.constantFrom("<", "<=", ">", ">="), bound: amount }),
      ),
    ],
    [
      SHARE,
      fc.record({
        column,
        group: optional(value),
        min: optional(percentage),
        max: fc.oneof(amounts, percentage),
        of: optional(column),
      }),
    ],
    [SCALE, fc.record({ column, words: some(fc.record({ word: value, number: amount })) })],
    [UNITS, fc.record({ column, words: some(fc.record({ word: value, number: amount })) })],
    [KINDED_LINKS, fc.record({ column, from: column })],
    [LINK_KIND, fc.record({ word: value, kind: fc.constantFrom("before", "none") })],
    [COLUMN, column],
    [JOINED_COLUMNS, some(column)],
    [PERIODS, fc.constant(periods)],
    [COLUMN_RANGE, fc.record({ column, range: fc.constantFrom(["-10%", "+30%"], [1.234, 5, 9]) })],
    [COLUMN_RATE, fc.record({ column, rate: fc.constantFrom("4%", "-1.234%", 0.125) })],
    [RECURRENCE, fc.record({ column, budget: optional(column) })],
    [RANGE_SOURCE, fc.record({ column, from: column })],
    [CLASS_RANGE, fc.record({ name: value, range: fc.constant(["-5%", "+5%"]) })],
    [COMPUTED, fc.record({ name: fc.constant("net: a/b, c"), formula: fc.constant("2*3") })],
    [MARK, fc.constantFrom(".", ",")],
    [OUTLINE, fc.constantFrom("tasks", "all", 2)],
    [CHOICE_RULE, fc.constantFrom("score", "valueForMoney")],
    [LINE, fc.constantFrom("skip", "stop")],
    [RATE, fc.constantFrom("6%", 0.125)],
    [CONFIDENCE, fc.constantFrom("80%", 0.925)],
  ]);
  // The others say which file or sheet to read, and are plain text.
  const keys = SETTING_KEYS.filter((key) => !["encoding", "sheet", "join"].includes(key));
  const arbitraries = keys.map((key) => {
    const { kind, syntax } = settingOf(key);
    const entry = syntax ? (entries.get(syntax) ?? value) : fc.constant(true);
    return [key, kind === "many" ? some(entry) : entry];
  });
  return fc
    .record(Object.fromEntries(arbitraries), { requiredKeys: [] })
    .map((setup) => JSON.parse(JSON.stringify(setup)));
}

const csvOf = (rows) => Buffer.from(rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n"));

const cases = fc.tuple(distinct(4), distinct(4), distinct(2)).chain(([titles, words, periods]) => {
  const values = [...words, `${words[0]}, ${words[1]}`];
  const rows = values.map((value, at) => [...titles.map(() => value), at + 1]);
  return fc.record({
    file: fc.constant(csvOf([[...titles, "n"], ...rows])),
    setup: setupAbout(titles, values, periods),
  });
});

/** Splits a command as a shell does. */
function wordsOfCommand(command) {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\\'|[^\s"'\\])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, (_, double, single) => double ?? single));
}

test("a setup comes back from its flags, its file, its plan file and its metadata, whatever its titles and values hold", async () => {
  const property = fc.asyncProperty(cases, async ({ file, setup }) => {
    // Only its titles and cells matter here, so the table is read with no more than its decimal mark.
    const bare = () => ({ decimal: setup.decimal, limit: [{ column: "n", amount: 1 }], maximize: [{ column: "n" }] });
    const { vocabulary } = await read(file, bare);
    const { columns } = (await preview(file, bare)).table;
    const words = wordsOfCommand(flagsInWords(setup, vocabulary));
    const source = { name: "list.csv", bytes: file };
    const statements = {
      flags: statementIn(parseCommand(["list.csv", ...words], READ_FLAGS).flags),
      file: readSetup(Buffer.from(writeSetup(setup, vocabulary))).statement,
      "plan file": readPlanFile(writePlanFile({ source, setup }, vocabularyOfColumns(columns))).statement,
    };
    for (const [form, statement] of Object.entries(statements))
      expect([form, statement(vocabulary)]).toEqual([form, setup]);
    // The next export may have none of these words.
    expect(statements.file(NO_TABLE)).toEqual(setup);
    const metadata = metadataOf({ where: setup.where, name: setup.name }, vocabulary);
    expect(statementInMetadata(metadata)(vocabulary)).toEqual({ where: setup.where, name: setup.name });
  });
  await fc.assert(property, { numRuns: RUNS });
});

test("a flag is written without quotes unless it needs them", async () => {
  const file = csvOf([
    ["Area", "Risk (1=low)", "n"],
    ["web", 1, 1],
    ["api", 2, 2],
    ["web, api", 3, 3],
    ["ops", 1, 4],
  ]);
  const { vocabulary } = await read(file, () => ({}));
  const where = [["web", "ops"], ["web, api"], ["web", "api"]].map((values) => ({ column: "Area", sign: "=", values }));
  expect(flagsInWords({ where, minimize: [{ column: "Risk (1=low)", weight: 2 }] }, vocabulary)).toBe(
    `--where Area=web,ops --where "Area=web, api" --where '"Area"="web","api"' --minimize "Risk (1=low)=2"`,
  );
});

test("quotes that the table itself has are only text", async () => {
  const file = Buffer.from('Name,Size,Cost\nWeir,"""big""",4\nFord,big,3\n');
  const { instance } = await check(file, { limit: ["Cost=9"], maximize: ["count"], where: ['Size="BIG"'] });
  expect(instance.projects.map(({ name }) => name)).toEqual(["Weir"]);
});

test("a value that is not in its flag's form is refused, and is saved again as it came", async () => {
  const options = { limit: ["Cost=NaN"], maximize: ["count"] };
  const { errors } = await check(Buffer.from("Name,Cost\nWeir,4\n"), options);
  expect(errors).toMatchObject([{ code: "misspelt", where: "--limit Cost=NaN" }]);
  expect(optionsOf(setupOf(options))).toEqual(options);
  expect(beside(options, { limit: ["cost=5"] }).limit).toEqual(["cost=5"]);
});

test("a flag replaces only what the setup says of its own column, though both titles hold a sign", async () => {
  const file = csvOf([
    ["Name", "Cost", "Risk (1=low) a", "Risk (1=low) b"],
    ["Weir", 4, 1, 2],
    ["Ford", 3, 2, 1],
  ]);
  const saved = statementOf({ limit: ["Cost=9"], minimize: ["Risk (1=low) a=2"] });
  const weightsWith = async (flags) =>
    (await read(file, layered(saved, statementOf(flags)))).checked.instance.objectives.map(({ weight }) => weight);
  expect(await weightsWith({ minimize: ["Risk (1=low) b"] })).toEqual([2, 1]);
  expect(await weightsWith({ maximize: ["Risk (1=low) a=3"] })).toEqual([3]);
});

test("the help and the manual have every setting", () => {
  const manual = readFileSync("docs/spreadsheets.md", "utf8");
  expect(SETTING_KEYS.filter((key) => ![HELP, manual].every((text) => text.includes(`--${flagOf(key)}`)))).toEqual([]);
});

test("a saved value with a comma still matches where a note in the next export quotes it", async () => {
  const file = Buffer.from(
    'Name,Area,Cost,Note\nWeir,"Roads, bridges",4,\nFord,Parks,3,"was in ""Roads, bridges"" last year"\n',
  );
  const saved = optionsOf({
    limit: [{ column: "Cost", amount: 9 }],
    maximize: [{ column: "count" }],
    where: [{ column: "Area", sign: "=", values: ["Roads, bridges"] }],
  });
  expect((await check(file, saved)).instance.projects.map(({ name }) => name)).toEqual(["Weir"]);
});

test.each([
  [{ where: ["cost>=15"] }, { where: ["cost>=5"] }, { where: ["cost>=5"] }],
  [{ where: ["cost>=15"] }, { where: ["cost<=25"] }, { where: ["cost>=15", "cost<=25"] }],
  [{ where: ["cost>15"] }, { where: ["cost>5"] }, { where: ["cost>15", "cost>5"] }],
  [{ where: ["cost>=1,500"] }, { where: ["cost>=15"] }, { where: ["cost>=15"] }],
  [{ maximize: ["value=1,500"] }, { minimize: ["value"] }, { maximize: [], minimize: ["value"] }],
  [{ limit: ["cost"] }, { limit: ["cost=50"] }, { limit: ["cost=50"] }],
])("%j with the flags %j merges as released", (setup, flags, merged) => expect(beside(setup, flags)).toEqual(merged));

test("a goal row decides what is a target, also of an objective that only a flag makes", async () => {
  const file = Buffer.from("id,cost,risk,value\nlimit,40,,\nweight,,,1\ngoal,,min,\na,10,3,1\nb,20,4,2\n");
  const { instance } = await check(file, { timesCost: ["risk"], atLeast: ["risk=6"] });
  expect([instance.resources[1], instance.objectives[1].target]).toEqual([{ id: "risk", min: 6 }, undefined]);
});

test("a title that holds a sign still tells the header, and a blank option is let pass for JSON", async () => {
  const file = Buffer.from("Plan list,2027,draft\n\nTitle+Ref,Cost,Score=1\nWeir,1,2\nFord,2,3\n");
  expect((await check(file, { name: "Title+Ref", limit: ["B=2"], maximize: ["Score=1"] })).errors).toEqual([]);
  const blanks = { name: "", confidence: "", outline: "", limit: [""], where: [""] };
  expect((await check(readFileSync("examples/city-plan.json"), blanks)).errors).toEqual([]);
});
