import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { readSetup, writeSetup } from "../../core/input/setup-file.ts";
import { resultGrids } from "../../core/output/result/result-grids.ts";
import { optionsOf } from "../../core/setup/flags/options.ts";
import { NO_TABLE } from "../../core/setup/vocabulary.ts";
import { beside, read, setupOf } from "../support/reading.ts";

const EXPORT = `Issue key,Summary,Project name,State,Priority,Place,Labels,Labels,Team,Effort (days),Reach
T-1,Search,Atlas,Open,Highest,2,ui,,"Web, mobile",5,N/A
T-2,Billing,Atlas,Committed,Low,1,api,ui,Core,8,300
T-3,Themes,Atlas,Done,Medium,4,,,"Web, mobile",2,120
T-4,Import,Atlas,Open,High,3,api,,Core,TBD,80
`;
const BASE = { limit: ["effort=9"], skipIncomplete: true, maximize: ["reach"] };
const readText = (text, options) => read(Buffer.from(text), options, "my list.csv");
const projectsOf = async (more) => (await readText(EXPORT, { ...BASE, ...more })).instance.projects;
const valuesOf = async (more) =>
  (await projectsOf({ maximize: [], ...more })).map(({ values }) => Object.values(values)[0]);

test.each([
  [["state=open, committed"], "Search,Billing"],
  [["State!=Done", "Reach>=100"], "Billing"],
  [["Team=Web, mobile"], "Search,Themes"],
  [["Labels=ui"], "Search,Billing"],
  [["Labels="], "Themes"],
  [["J!=8.0"], "Search,Themes"],
])("--where %j keeps %s", async (where, names) => {
  expect((await projectsOf({ where })).map(({ name }) => name).join()).toBe(names);
});

test.each([
  [{ maximize: ["reach"] }, [0, 300, 120]],
  [{ maximize: ["reach"], scale: ["Reach=N/A:50"] }, [50, 300, 120]],
  [{ maximize: ["reach"], scale: ["Reach=*:7"] }, [7, 300, 120]],
  [{ maximize: ["priority"] }, [5, 2, 3]],
  [{ maximize: ["priority"], scale: ["priority=Highest:9, Medium:2.5,Low:-1"] }, [9, -1, 2.5]],
  [{ maximize: ["priority"], timesCost: ["priority"] }, [25, 16, 6]],
  [{ rank: ["place"] }, [3, 4, 1]],
  [{ maximize: ["count"] }, [1, 1, 1]],
])("%j gives the values %j", async (more, values) => {
  expect(await valuesOf(more)).toEqual(values);
});

test.each([
  ["High,Medium,Low", [3, 2, 1]],
  ["Yes,no,Y", [1, 0, 1]],
  ["Must have,Should,Could,Won’t", [3, 2, 1, 0]],
  ["Blocker,Critical,Major,Minor,Trivial", [5, 4, 3, 2, 1]],
  ["P0,P2,TBD", [5, 3, 0]],
])("the ladder %s is read, and its numbers are shown", async (words, numbers) => {
  const rows = words.split(",").map((word, at) => `item ${"abcde"[at]},${word},${7 + at}`);
  const { instance, warnings } = await readText(["name,need,cost", ...rows].join("\n"), {
    limit: ["cost=20"],
    maximize: ["need"],
  });
  expect(instance.projects.map(({ values }) => values.need)).toEqual(numbers);
  expect(warnings[0].message).toContain(`${words.split(",")[0]} = ${numbers[0]}`);
});

test("rows are marked by a column's value, and shares bound its groups", async () => {
  const marks = { mandatory: ["state=Committed"], excluded: ["state=Done"], baseline: ["place<=2"] };
  const share = ["team=10%..", "State:open=..6"];
  const { instance } = await readText(EXPORT, { ...BASE, ...marks, share });
  expect(instance.projects.map(({ status, baseline }) => [status, baseline])).toEqual([
    ["candidate", true],
    ["mandatory", true],
    ["excluded", undefined],
  ]);
  expect(instance.shares).toEqual([
    { resource: "Effort (days)", by: "Team", min: "10%" },
    { resource: "Effort (days)", by: "State", group: "Open", max: 6 },
  ]);
});

test.each([
  [{ where: ["state"] }, "--where state", "COLUMN=A,B"],
  [{ where: ["state=Opne"] }, "--where state=Opne", "No project passes"],
  [{ scale: ["reach=High"] }, "--scale reach=High", "COLUMN=WORD:NUMBER"],
  [{ share: ["team=40"] }, "--share team=40", "MIN..MAX"],
  [{ share: ["team:Cor=..4"] }, "--share team:Cor=..4", 'Did you mean "Core"?'],
  [{ maximize: ["labels"] }, 'cell H1 (row 1, column "Labels")', "by its letter, G or H"],
  [
    { maximize: ["state"] },
    'cell D2 (row 2, column "State")',
    "--scale State=Open:NUMBER,Committed:NUMBER,Done:NUMBER",
  ],
  [{ maximize: ["days"] }, "--maximize days", 'Did you mean "Effort (days)" (J)?'],
  [{ maximize: ["pr"] }, "--maximize pr", '"Project name" (C) or "Priority" (E)'],
  [{ mandatory: ["state=Open"], excluded: ["team!=Core"] }, "row 2", "both mandatory and excluded"],
  [{ limit: 5 }, "the setup, limit", "Use a list"],
])("%j is refused at %s", async (more, where, words) => {
  const { errors } = await readText(EXPORT, { ...BASE, ...more });
  expect(errors[0]).toEqual({ where, message: expect.stringContaining(words) });
});

test("a hundred bad cells of a column give one message, which ends in the flag to add", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `item ${at},${at % 7},${at % 3 ? 5 : "TBD"}`);
  const { errors } = await readText(["name,gain,cost", ...rows].join("\n"), { limit: ["cost=9"], maximize: ["gain"] });
  expect(errors).toEqual([
    { where: expect.stringContaining("C2"), message: expect.stringMatching(/99 more rows.*--skip-incomplete$/) },
  ]);
});

test.each([
  [
    EXPORT,
    '--limit "Effort (days)=13" --skip-incomplete --maximize Priority --name Summary --mandatory State=Committed --done State=Done',
  ],
  [
    'Rank,Applicant,Project Title,Population,Cumulative Total,Loan Amount\n1,Aske,Well,900,"$4,000","$4,000"\n2,Bray,Tank,70,"$10,000","$6,000"\n',
    '--limit "Loan Amount=5000" --rank Rank --name "Applicant+Project Title"',
  ],
  ["Site,Total Points,$ asked\nAske,7,40\nBray,9,60\n", `--limit '$ asked=50' --maximize "Total Points" --name Site`],
])("with no flags, the message ends in a command", async (text, flags) => {
  const { errors } = await readText(text, {});
  expect(errors.map(({ message }) => message.split("\n").at(-1))).toEqual([`  outrank run "my list.csv" ${flags}`]);
});

test("a long list of columns says that it is cut, and the reading has them all", async () => {
  const titles = Array.from({ length: 90 }, (_, at) => `Field ${at}`);
  const { errors, reading } = await readText(`${titles.join()}\n${titles.map((_, at) => at + 3).join()}\n`, {});
  expect([errors[0].message, reading.columns.length]).toEqual([expect.stringContaining("and 30 more"), 90]);
});

test.each([
  ["Ref,Water System,Type", ["K1,Aske,Loan", "K2,Bray,Loan"], "Aske|Bray"],
  ["Applicant,Project,County", ["Aske,Well,Kent", "Bray,Well,Kent", "Cole,Tank,Kent"], "Well – Aske|Well – Bray|Tank"],
  ["Town,Works", ["Aske,Well", "Aske,Tank", "Bray,Well"], "Aske – Well|Aske – Tank|Bray – Well"],
  ["Owner,Feature", ["Ann,Search", "Bo,Themes"], "Search|Themes"],
  ["id,Town", ["Well,Aske", "Tank,Bray"], "|"],
  ["Ref,Type", ["K1,Loan", "K2,Loan"], "K1|K2"],
  ["Project ID,Borrower", ["K1,Aske", "K1,Bray", ",Cole"], "Aske|Bray|Cole"],
])("projects under %s get names", async (header, rows, names) => {
  const text = [`${header},gain,cost`, ...rows.map((row, at) => `${row},${at + 5},${at + 7}`)].join("\n");
  const { instance } = await readText(text, { limit: ["cost=9"], maximize: ["gain"] });
  expect(instance.projects.map(({ name }) => name).join("|")).toBe(names);
});

const QUICK = { search: { shards: 1, effort: "quick" } };

test("the decisions carry every column of the user's, and the ids stay row numbers", async () => {
  const [{ rows }] = resultGrids(await solve(Buffer.from(EXPORT), { ...BASE, maximize: ["priority"], ...QUICK }));
  const themes = Object.fromEntries(rows[0].map((title, at) => [title, rows[3][at]]));
  expect(themes).toMatchObject({ id: "4", name: "Themes", funded: "yes", "Issue key": "T-3", State: "Done", Place: 4 });
  expect(themes).toMatchObject({ Priority: 3, "Priority (as given)": "Medium", Team: "Web, mobile", Reach: 120 });
});

test.each([
  [{ maximize: [], minimize: ["place"] }, /funds nothing.*--rank/],
  [{ limit: ["effort=1"] }, /funds nothing.*needs more of "Effort \(days\)"/],
  [{ limit: ["effort=900"], maximize: ["count"] }, /only 15 of the 900.*every project/],
  [{ limit: ["effort=30"] }, /only 10 of the 30.*adds anything to "Reach"/],
  [{ share: ["team=..2"] }, /only 2 of the 9.*(shares hold them back|needs more)/],
])("a plan that leaves the budget says why: %j", async (more, words) => {
  const { warnings } = await solve(Buffer.from(EXPORT), { ...BASE, ...more, ...QUICK });
  expect(warnings.at(-1).message).toMatch(words);
});

test("a setup holds the flags, and flags beside it replace what it says of their column", () => {
  const options = { ...BASE, where: ["state=Open", "team=Core"], timesCost: ["reach"], ...QUICK };
  const optionsIn = (text) => optionsOf(readSetup(Buffer.from(text)).statement(NO_TABLE));
  expect(optionsIn(writeSetup(setupOf(options)))).toEqual(options);
  expect(optionsIn('{ "skip-incomplete": true, "limit": "cost=5" }')).toEqual({
    skipIncomplete: true,
    limit: ["cost=5"],
  });
  expect(beside(options, { where: ["State=Done"], rank: ["Reach"] })).toMatchObject({
    where: ["team=Core", "State=Done"],
    maximize: [],
    rank: ["Reach"],
  });
});

test.each([
  ['{\n"maximise": ["gain"] }', "the setup, maximise, line 2", 'Did you mean "maximize"?'],
  ['{ "limit": [5] }', "the setup, limit[0], line 1", "Use text"],
  ['{ "version": 1, "projects": [] }', "the setup", "no projects in it"],
  ['{ "limit": [', "the setup, line 1, column 13", "cut short"],
])("the setup %s is refused", (text, where, words) => {
  expect(readSetup(Buffer.from(text))).toEqual({
    errors: [{ where, code: "setupFile", message: expect.stringContaining(words) }],
  });
});

test("a setup adds thresholds and rules, corrects a cell, and is blamed for its own faults", async () => {
  const setup = {
    ...BASE,
    id: "Issue key",
    objectives: [{ id: "reach", veto: 50 }],
    rules: [{ type: "requires", project: "T-4", projects: ["T-1"] }],
    corrections: [
      { cell: "J5", was: "TBD", is: "3" },
      { cell: "J2", was: "6", is: "1" },
    ],
  };
  const { instance } = await readText(EXPORT, setup);
  expect([instance.objectives[0].veto, instance.rules]).toEqual([50, setup.rules]);
  expect(instance.projects.map(({ costs }) => costs["Effort (days)"])).toEqual([5, 8, 2, 3]);
  const rules = [{ ...setup.rules[0], project: "T-44" }];
  expect((await readText(EXPORT, { ...setup, rules })).errors[0].where).toBe("the setup, rules[0].project");
});
