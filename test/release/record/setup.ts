import { join } from "node:path";
import { toXlsx } from "../../../core/output/xlsx.ts";

const PROJECTS = `Ref,Title,Level,Size,Year,Spend,Least,Most,Class,Staff,Homes,Noise,Place,Urgency,Odds,Area,Stage,Usual,Soonest,Last,Years,Needs,Clashes,Follows,Precedes,Gap,Remark
W1,Weir,1,,2028,"40,5",35,55,3,2,10,3,1,High,90%,North,Open,Yes,,,,,,,W4,,
W1,Weir,1,,2029,20,18,28,3,1,0,0,1,High,90%,North,Open,Yes,,,,,,,W4,,
W2,Ford,1,small,2028,15,,,Firm,1,4,1,2,Low,100%,South,Open,No,2028,2029,,,W5,,,,Wet
W2,Ford,1,large,2028,30,,,Firm,2,9,2,2,Low,100%,South,Open,No,2028,2029,,,W5,,,,Wet
W3,Gate,1,,2029,25,,,,1,6,1,3,High,80%,South,Must,No,,,1,X9,,,,,
W4,Mast,1,,2030,35,,,2,1,8,4,4,Low,70%,North,Open,Yes,,,,,,W7,,0,
W5,Pier,1,,2028,50,,,4,3,7,2,5,Low,60%,North,Barred,No,,,,,,,,,
W6,Hut,1,,2027,5,,,,1,1,0,6,Low,100%,South,Built,No,,,,,,,,,
W7,Quay,1,,2028,10,,,,1,3,1,7,High,100%,North,Begun,No,,,,,,,,,
W8,Dock,1,,2029,TBD,,,,1,5,1,8,Low,100%,South,Open,No,,,,,,,,,
W9,Slip,1,,2029,,,,,1,2,1,9,Low,100%,South,Open,No,,,,,,,,,
W10,Lock,1,,2029,12,,,,1,2,1,10,Low,100%,South,Withdrawn,No,,,,,,,,,
W11,Moat,1,,2029,14,,,,1,3,1,11,Low,100%,North,Open,No,,,,,,,,,`;
const rowsOf = (text) =>
  text.split("\n").map((line) => line.split(/,(?!\d")/).map((cell) => cell.replaceAll('"', "") || undefined));
const SCORES = [["Ref", "Panel"], ...Array.from({ length: 11 }, (_, at) => [`W${at + 1}`, 1 + ((at * 7) % 5)])];

const FLAGS = `--encoding utf-8 --decimal comma --sheet Projects --join Scores --id Ref --name Title --outline all
  --merge Ref --by-period Year --option Size --periods 2027,2028,2029,2030 --first-period 2028 --carry-over --discount 4%
  --limit Spend=20/100/90/60 --maximize Homes=3 --maximize Urgency --maximize Panel --minimize Noise --rank Place
  --scale Urgency=High:9,Low:1 --times-cost Panel --compute Load=Staff*2 --at-most Load=30 --at-least Homes=10
  --where Stage!=Withdrawn --skip-incomplete --share Area=..80% --mandatory Stage=Must --excluded Stage=Barred
  --done Stage=Built --underway Stage=Begun --baseline Usual=Yes --earliest Soonest --latest Last --duration Years
  --requires Needs --conflicts Clashes --after Follows --before Precedes --lag Gap --skip-unknown-links
  --range Spend=-10%..+20% --low Spend=Least --high Spend=Most --classes Spend=Class --class-range Firm=-5%..+5%
  --chance Odds --confidence 80% --dismiss Remark`;

/** What only a setup can say. */
const PARTS = {
  title: "Harbour works",
  objectives: [{ id: "Homes", unit: "homes", veto: 20 }],
  resources: [{ id: "Spend", unit: "$k" }],
  shares: [{ resource: "Spend", by: "Area", group: "South", min: "10%" }],
  interactions: [{ id: "one-crane", projects: ["W1", "W4"], values: { Homes: 2 } }],
  rules: [{ type: "atMost", count: 1, projects: ["W8", "W11"] }],
  overrides: [{ project: "W11", name: "Moat", fund: true, why: "Promised", by: "The board", on: "2027-03-14" }],
  scenarios: [{ id: "cut", limits: { Spend: "90%" } }],
  stakeholders: [{ id: "tenants", weights: { Homes: 9 } }],
  preferences: { lambda: 0.7 },
  search: { seed: 3, shards: 1, effort: "quick" },
  decisions: [{ id: "W4", name: "Mast", latest: "2030" }],
  corrections: [{ project: "W8", column: "Spend", was: "TBD", is: "18" }],
  edits: [{ id: "W3", set: { name: "Tide gate" } }],
  log: [{ kind: "override", what: "Fund Moat", on: "2027-03-14", by: "The board" }],
};

/** A workbook, a setup for it with every flag and every other key, and what they read as. */
export async function recordSetup({ folder, outrank, keep, saved }) {
  const sheets = [
    { name: "Scores", rows: SCORES },
    { name: "Projects", rows: rowsOf(PROJECTS) },
  ];
  const list = keep("files/works.xlsx", await toXlsx(sheets));
  const setups = ["--setup", saved("parts.json", PARTS), "--save-setup", join(folder, "files/works.setup.json")];
  const { stdout } = await outrank(["check", list, ...FLAGS.split(/\s+/), ...setups, "--json"]);
  keep("files/works-instance.json", JSON.parse(stdout).instance);
  keep("files/help.txt", (await outrank(["--help"])).stdout);
}
