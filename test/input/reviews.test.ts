import { expect, test } from "vitest";
import { toXlsx } from "../../core/output/xlsx.ts";
import { read } from "../support/reading.ts";
import { costsOf, readRows, said } from "./tables.ts";

const valuesOf = ({ instance, errors }) => instance?.projects.map(({ values }) => Object.values(values)[0]) ?? errors;

const PANEL = `
  Name,Cost,Ann,"Bo, jr",Max (Cy)
  Choir,5,9,9,
  Tools,5,7,N/A,4
  Trees,5,1,-,8
  Chess,5,2,3,10`;

test.each([
  ["mean(Ann, Bo, jr, Max (Cy))", [9, 5.5, 4.5, 5]],
  ["MEDIAN (C; D; E)", [9, 5.5, 4.5, 3]],
  ["min(Ann, [Bo, jr], E)", [9, 4, 1, 2]],
  ["2 * max(Ann, E / 2) + Cost", [23, 19, 13, 15]],
])("%s passes over blanks, dashes and placeholders", async (formula, values) => {
  const checked = await readRows(PANEL, { limit: ["Cost=9"], maximize: ["x"], compute: [`x=${formula}`] });
  expect([valuesOf(checked), said(checked)]).toEqual([values, expect.not.stringContaining("blank")]);
});

test("a blank in a sum still adds 0, and that is said", async () => {
  const checked = await readRows(PANEL, { limit: ["Cost=9"], maximize: ["x"], compute: ["x=Ann+2*E"] });
  expect([valuesOf(checked), said(checked)]).toEqual([
    [9, 15, 17, 22],
    expect.stringContaining('"Max (Cy)" is blank, so it counts as 0 in "x"'),
  ]);
});

test.each([
  ["mean()", "Write this as"],
  ["sum(Ann)", "Write this as"],
  ["mean(Ann, Name)", '"Choir" under "Name" is not a number'],
])("%s is refused", async (formula, words) => {
  expect(said(await readRows(PANEL, { limit: ["Cost=9"], maximize: ["x"], compute: [`x=${formula}`] }))).toContain(
    words,
  );
});

const REVIEWS = `
  Ref,Title,Asked,Judge,Mark,State
  A1,Reef,400,Ann,40,
  A2,Dune,300,Ann,50,
  A1,Reef,400.00,Bo,,
  A1,Reef,,Cy,35,
  A2,Dune,300,Bo,recused,Withdrawn
  A3,Tide,200,Cy,0,`;
const FLAGS = { merge: "Ref", reviewer: "Judge", limit: ["Asked=500"], maximize: ["Mark"] };

test("reviews are averaged without their blanks, their cost counts once, and any of them may mark the project", async () => {
  const checked = await readRows(REVIEWS, { ...FLAGS, excluded: ["State=Withdrawn"] });
  expect([costsOf(checked), valuesOf(checked), said(checked)]).toEqual([
    { Reef: 400, Dune: 300, Tide: 200 },
    [37.5, 50, 0],
    "",
  ]);
  expect(checked.instance.projects[1].status).toBe("excluded");
  expect(checked.reading.columns[3]).toMatchObject({ name: "Judge", role: "reviewer" });
});

test.each([
  [{ reviewer: "row" }, [37.5, 50, 0]],
  [{ skipIncomplete: true }, [37.5, 50, 0]],
  [{ where: ["Judge!=Cy"] }, [40, 50]],
  [{ maximize: [], rank: ["Mark"] }, [13.5, 1, 0]],
  [{ timesCost: ["Mark"] }, [15_000, 15_000, 0]],
  [{ maximize: ["Asked"] }, [400, 300, 200]],
  [{ maximize: ["x"], compute: ["x=mean(Mark, 30)"] }, [33.75, 40, 15]],
])("reviews with %j are worth %j", async (more, values) => {
  expect(valuesOf(await readRows(REVIEWS, { ...FLAGS, ...more }))).toEqual(values);
});

test("a review that leaves the project and its cost blank goes on from the row above", async () => {
  const checked = await readRows("Ref,Title,Asked,Judge,Mark\nA1,Reef,400,Ann,40\n,,,Bo,20\nA2,Dune,300,Ann,50", FLAGS);
  expect([costsOf(checked), valuesOf(checked)]).toEqual([{ Reef: 400, Dune: 300 }, [30, 50]]);
});

test("each option has its own reviews", async () => {
  const text =
    "Ref,Size,Asked,Judge,Mark\nA1,Small,40,Ann,20\nA1,Large,90,Ann,70\nA1,Small,40,Bo,30\nA1,Large,90,Bo,90";
  expect((await readRows(text, { ...FLAGS, option: "Size" })).instance.projects[0].options).toMatchObject([
    { costs: { Asked: 40 }, values: { Mark: 25 } },
    { costs: { Asked: 90 }, values: { Mark: 80 } },
  ]);
});

test.each([
  ["400.00", "4000", FLAGS, 'Row 2 is a review of the same project, and has "400" here'],
  ["Cy,35", "Ann,35", FLAGS, "Row 2 is this reviewer's too"],
  ["Cy,35", "Cy,good", FLAGS, '"good" is not a number'],
  ["", "", { ...FLAGS, merge: undefined }, "use --merge"],
])("reviews in which %j is %j are not passed over in silence", async (was, is, flags, words) => {
  expect(said(await readRows(REVIEWS.replace(was, is), flags))).toContain(words);
});

const rowsOf = (text) => text.split(" ").map((line) => line.split(","));
const withSheetOf = (reviews) =>
  toXlsx([
    { name: "Bids", rows: rowsOf("Name,Asked Reef,400 Dune,300") },
    { name: "Reviews", rows: rowsOf(reviews) },
  ]);
const JOINED = { sheet: "Bids", join: ["Reviews"], reviewer: "Judge", limit: ["Asked=500"], maximize: ["Mark"] };

test.each([
  ["Reef,Ann,40 Dune,Ann,50 Reef,Bo, Reef,Cy,35 Dune,Bo,N/A", [37.5, 50]],
  ["Reef,Ann,High Dune,Ann,Low Reef,Bo,Medium", [2.5, 1]],
])("a joined sheet of reviews, %s, gives %j", async (reviews, values) => {
  const bytes = await withSheetOf(`Name,Judge,Mark ${reviews}`);
  expect(valuesOf(await read(bytes, JOINED))).toEqual(values);
  expect(said(await read(bytes, { ...JOINED, reviewer: undefined }))).toContain("add --reviewer Judge");
});

test("a joined sheet's reviews may repeat a cost, but not differ in it", async () => {
  const readWith = async (fee) =>
    read(await withSheetOf(`Name,Judge,Mark,Fee Reef,Ann,40,7 Reef,Bo,30,${fee} Dune,Bo,20,9`), {
      ...JOINED,
      limit: ["Fee=9"],
    });
  expect([costsOf(await readWith(7)), said(await readWith(8))]).toEqual([
    { Reef: 7, Dune: 9 },
    expect.stringContaining("reviews differ in this cost"),
  ]);
});

test("reviews may leave a bounded group blank or write it in another case, but not differ in it", async () => {
  const merged = { merge: "Name", reviewer: "Judge", limit: ["Cost=9"], maximize: ["Mark"], share: ["Area=..8"] };
  const readWith = (area) =>
    readRows(`Name,Cost,Judge,Mark,Area\nReef,5,Ann,40,Coast\nReef,5,Bo,30,${area}\nDune,4,Bo,20,Hill`, merged);
  const joined = await read(
    await withSheetOf("Name,Judge,Mark,Area Reef,Ann,40,Coast Reef,Bo,30,Hill Dune,Bo,20,Hill"),
    {
      ...JOINED,
      share: ["Area=..8"],
    },
  );
  for (const area of ["", "COAST"])
    expect((await readWith(area)).instance.projects[0].groups).toEqual({ Area: "Coast" });
  expect([said(await readWith("Hill")), said(joined)]).toEqual([
    expect.stringContaining('Row 2 is a review of the same project, and has "Coast" here'),
    expect.stringContaining("reviews differ in this group"),
  ]);
});

const SNAPSHOTS = { merge: "Name", snapshot: "On", limit: ["Cost=500"], maximize: ["Gain"] };
const snapshotsOf = (early, late) =>
  `Name,On,Cost,Gain\nReef,"${late}",45,70\nReef,"${early}",40,60\nDune,"${early}",30,50`;

test.each([
  ["2026-09-30", "2026-10-01"],
  ["31/12/2026", "01/01/2027"],
  ["9/30/26", "10/1/26"],
  ["30/Sep/26 11:00 AM", "30/Sep/26 1:00 PM"],
  ["Dec 5, 2026", "Apr 2, 2027"],
  ["2026年9月", "2026年10月"],
  ["12/2026", "01/2027"],
  ["Q4 2026", "Q1 2027"],
  ["Sprint 9", "Sprint 10"],
])("of a project's rows for %s and %s only the later counts", async (early, late) => {
  const checked = await readRows(snapshotsOf(early, late), SNAPSHOTS);
  expect([costsOf(checked), valuesOf(checked), said(checked)]).toEqual([
    { Reef: 45, Dune: 30 },
    [70, 50],
    expect.stringContaining(`no row of ${late} for "Dune"`),
  ]);
});

test.each([
  ["01/04/2026", "03/02/2026", "day first or the month"],
  ["28. Dez 2026", "3. Jan 2027", "in which order"],
  ["28 Feb", "3 Mar", "in which order"],
  ["TBC", "2027-01-15", "in which order"],
])("%s and %s, whose order cannot be told, are refused", async (early, late, words) => {
  expect((await readRows(snapshotsOf(early, late), SNAPSHOTS)).errors[0].message).toContain(words);
});

test.each([
  [{ where: ["Area=North"] }, [30, 50]],
  [{ where: ["Judge!=Ann"] }, [20]],
])("a filter, %j, sees the cells that a review leaves to the row above", async (more, values) => {
  const text = "Ref,Area,Asked,Judge,Mark\nA1,North,400,Ann,40\n,,,Bo,20\nA2,North,300,Ann,50";
  expect(valuesOf(await readRows(text, { ...FLAGS, ...more }))).toEqual(values);
});

test("a chance is the mean of the reviews', a range must agree, and a group may stand in any of them", async () => {
  const text =
    'Ref,Asked,Judge,Mark,Odds,Most,Area\nA1,400,Ann,40,50%,500,\nA1,400,Bo,20,90%,500,"N, S"\nA2,300,Ann,50,60%,350,N';
  const flags = { ...FLAGS, chance: "Odds", high: ["Asked=Most"], share: ["Area=..450"], divide: ["Area"] };
  expect((await readRows(text, flags)).instance.projects[0]).toMatchObject({
    chance: "70%",
    costs: { "Asked (N)": 200, "Asked (S)": 200 },
  });
  expect(said(await readRows(text.replace("90%,500", "90%,600"), flags))).toContain('has "500" here');
});
