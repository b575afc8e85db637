import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseCommand, READ_FLAGS, statementIn } from "../../cli/arguments.ts";
import { solve } from "../../core/index.ts";
import { read as readStated } from "../../core/input/read.ts";
import { beside, inWords, read } from "../support/reading.ts";
import { said } from "./tables.ts";

const LIST = Buffer.from(`Key,Name,Team,FY27,FY28,Hours,Gain,Need,State,Pre,Also,Clash
K1,Dock,Web,30,30,5,2,High,Open,,,
K2,Pier,Web,20,,8,3,Low,Begun,,,
K3,Crane,Data,,25,2,4,Some,Built,,,
K4,Ferry,Data,40,,9,9,Low,Open,K1,K2,
K5,Slip,Web,10,5,4,6,High,Must,,K3,K4
`);
const NEEDED = ["--periods FY27,FY28", "--limit FY27=90", "--limit FY28=80", "--maximize Gain"];
const OTHERS = [
  ...["cost=120", "cost=150", "cost=90/80", "cost=70/80", "D=90", "Hours=20", "Hours=12/12", "count=3"].map(
    (each) => `--limit ${each}`,
  ),
  ...["Gain=2", "G=3", "Need", "double"].map((each) => `--maximize ${each}`),
  ...["Need=High:9,Low:1,Some:2", "Need=Some:2", "Need=Some:4"].map((each) => `--scale ${each}`),
  ...["Team=..60/60 of cost", "Team:Web=..9 of Hours", "Team=1.. of Hours"].map((each) => `--share ${each}`),
  "--minimize Gain",
  "--minimize Hours",
  "--rank Hours",
  "--compute double=half*4",
  "--compute half=Gain/2",
  "--after Pre",
  "--after Also",
  "--requires Also",
  "--conflicts Clash",
  "--before Clash",
  "--done State=Built",
  "--underway State=Begun",
  "--mandatory State=Must",
  "--mandatory Team=Data",
  "--excluded Key=K1",
  "--where Key!=K2",
  "--where Hours>2",
  "--id Key",
  "--id Name",
  "--carry-over",
  "--discount 5%",
  "--dismiss State",
];

async function readWith(flags) {
  const words = flags.flatMap((flag) => flag.split(/ (.*)/, 2));
  const typed = statementIn(parseCommand(["list.csv", ...words], READ_FLAGS).flags);
  return inWords((await readStated(LIST, typed, { file: "list.csv", typed })).checked);
}

/** The lists of objectives, resources and shares follow the flags. That decides only which resource is the first. */
async function meaningOf(flags) {
  try {
    const { instance, reading } = await readWith(flags);
    if (!instance) return "refused";
    const sorted = (list) =>
      list.toSorted((a, b) =>
        JSON.stringify(Object.entries(a).sort()).localeCompare(JSON.stringify(Object.entries(b).sort())),
      );
    const { objectives, resources, shares } = instance;
    return {
      ...instance,
      objectives: sorted(objectives),
      resources: sorted(resources),
      shares: sorted(shares),
      doubts: reading.doubts,
    };
  } catch (error) {
    expect(error.message).toContain("is given twice");
    return "refused";
  }
}

test("the order of the flags changes nothing", async () => {
  const orders = fc
    .subarray(OTHERS, { maxLength: 8 })
    .map((some) => [...NEEDED, ...some])
    .chain((flags) => fc.tuple(fc.constant(flags), fc.shuffledSubarray(flags, { minLength: flags.length })));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(orders, async ([flags, shuffled]) => {
      const meaning = await meaningOf(flags);
      outcomes.add(typeof meaning);
      expect([await meaningOf(shuffled), await meaningOf(flags.toReversed())]).toEqual([meaning, meaning]);
    }),
    { numRuns: 150 },
  );
  expect(outcomes).toEqual(new Set(["string", "object"]));
});

test.each([
  ["--limit cost=70/80", "--limit FY27=90 and --limit cost=70/80", 'the limit of "cost" for FY27'],
  ["--minimize Gain", "--maximize Gain and --minimize Gain", 'what is better in "Gain"'],
])("%s is refused together with the flag that it contradicts", async (flag, where, subject) => {
  expect((await readWith([...NEEDED, flag])).errors).toEqual([
    { where, message: `These disagree on ${subject}. Keep one.` },
  ]);
});

test("in a setup the later entry counts, and that is said", async () => {
  const checked = await read(LIST, { limit: ["Hours=9", "F=20"], maximize: ["Gain"] });
  expect([checked.instance.resources[0].max, said(checked)]).toEqual([
    20,
    expect.stringContaining("That was --limit Hours=9"),
  ]);
});

test("a total limit holds beside yearly ones, also for what the setup adds", async () => {
  const flags = { periods: ["FY27,FY28"], limit: ["cost=70", "cost=90/80"], maximize: ["Gain"], id: "Key" };
  const interactions = [{ id: "ramp", projects: ["K4", "K5"], costs: { cost: 16 } }];
  const usages = await Promise.all(
    [{}, { interactions }].map(async (more) => (await solve(LIST, { ...flags, ...more })).front[0].usage),
  );
  expect(usages).toEqual([
    { cost: 55, "cost in total": 55 },
    { cost: 60, "cost in total": 60 },
  ]);
});

test("a share names its resource, which then needs no limit of its own", async () => {
  const { instance } = await read(LIST, { periods: ["FY27,FY28"], share: ["Team=..9/9 of Hours"], maximize: ["Gain"] });
  expect([instance.resources, instance.shares]).toEqual([
    [{ id: "Hours" }],
    [{ resource: "Hours", by: "Team", max: [9, 9] }],
  ]);
});

test("advice names only what a table's user can do", async () => {
  const text = Buffer.from(
    "id,option,Cost,Gain,State\na,small,5;5;5,1,Begun\na,large,7,2,Begun\nb,,4;4;4,3,New\nc,,50,3,New",
  );
  const flags = { periods: ["Q1,Q2"], limit: ["Cost=9/9"], maximize: ["Gain"] };
  const all = await Promise.all([
    read(text, { ...flags, underway: ["State=Begun"] }),
    read(text, { ...flags, where: ["id=c"] }),
    read(LIST, { limit: ["Hours=9"], maximize: ["Gain"], carryOver: true, discount: "5%" }),
  ]);
  const advice = all.map(said).join("\n");
  for (const words of [
    "Mark only the row",
    'a column called "latest"',
    "add --carry-over",
    "Carrying over",
    "use --periods",
  ])
    expect(advice).toContain(words);
  expect(advice).not.toMatch(/carryOver|[[{]/);
});

test("settings beside a setup replace only the same settings", () => {
  const merged = beside({ search: { roll: true, seed: 2 } }, { search: { seed: 3 } });
  expect(merged.search).toEqual({ roll: true, seed: 3 });
});
