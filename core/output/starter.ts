import type { InstanceInput } from "../instance/schema.ts";
import { toCsv, toXlsx, type Value } from "./grid.ts";
import { instanceGrids } from "./instance-grids.ts";

const PROJECTS: [
  id: string,
  name: string,
  region: string,
  cost: number,
  benefit: number,
  jobs: number,
  risk: number,
][] = [
  ["P1", "Replace the footbridge", "North", 420, 900, 12, 3],
  ["P2", "Insulate two schools", "South", 180, 430, 9, 1],
  ["P3", "Extend the fibre network", "North", 400, 760, 25, 4],
  ["P4", "Upgrade the water works", "South", 520, 1010, 14, 5],
  ["P5", "Build a cycle route", "South", 250, 380, 8, 2],
  ["P6", "Open a training centre", "North", 310, 520, 30, 3],
  ["P7", "Refit the swimming pool", "South", 290, 410, 11, 2],
  ["P8", "Build a sports hall", "South", 340, 500, 16, 4],
];

const STARTER = {
  version: 1,
  name: "My funding plan",
  objectives: [
    {
      id: "benefit",
      name: "Benefit",
      unit: "$k",
      goal: "max",
      weight: 5,
      indifference: "1%",
      preference: "5%",
      veto: "20%",
    },
    { id: "jobs", name: "Jobs created", goal: "max", weight: 3, indifference: 2, preference: 6, veto: 30 },
    { id: "risk", name: "Risk", unit: "points", goal: "min", weight: 2, indifference: 1, preference: 3, veto: null },
  ],
  resources: [{ id: "cost", name: "Budget", unit: "$k", max: 1500 }],
  projects: PROJECTS.map(([id, name, region, cost, benefit, jobs, risk], j) => ({
    id,
    name,
    groups: { region },
    costs: { cost },
    values: { benefit, jobs, risk },
    ...(j === 1 && { status: "mandatory" as const }),
    ...([1, 3, 4, 6].includes(j) && { baseline: true }),
  })),
  shares: [{ resource: "cost", by: "region", min: "25%" }],
  interactions: [{ id: "online", name: "Online courses", projects: ["P3", "P6"], values: { benefit: 120, jobs: 5 } }],
  rules: [{ type: "atMost", count: 1, projects: ["P7", "P8"], name: "Same site" }],
  search: { effort: "normal", seed: 1, nightly: true },
} satisfies InstanceInput;

/** Lines with no full stop are headings. */
const GUIDE = `How to use this workbook
It runs as it is. Replace the examples with your own, save it, and run "outrank run" on it or put it in the inbox. Projects, Objectives and Resources are needed. Clear the rows of the other sheets if you have no use for them.
Projects
One row for each project, with an id of your choice. There is a column for each resource, holding what the project uses of it, and one for each objective, holding what the project brings. The column's title is that resource's or objective's id.
Write "mandatory" under status if a project must be funded, and "excluded" if it must not. Write "yes" under baseline for the projects in today's plan, and the report compares with it. Add columns such as region or category to put projects in groups.
Objectives
What you want more of (goal "max") or less of (goal "min"). A plan's score on an objective is the sum over the projects that it funds.
Weights
Plans are compared two at a time, and each objective votes. Its weight is its number of votes: 5 against 3 means five votes to three. Weights do not depend on units, so you need not convert jobs into money.
Thresholds
They say how large a gap between two plans must be to matter. Up to indifference, you call it a draw. From preference, the plan that is behind loses that objective's whole vote. From veto, nothing else can make up for the gap; write "none" if anything can. From preVeto a gap starts to count as an objection.
Write each in the objective's own unit, or as a percentage of about the most that the budget could buy. Leave them blank for 1%, 5% and 20%.
Resources
What limits you: a budget, a year's spending, a team's time. max is the most that may be used, and min, if given, the least.
Shares
Quotas for groups. The example gives each region at least 25% of the budget. Name one group to bound only that one. A percentage is of the resource's max.
Interactions
Projects that are worth more or less together. List their ids, and the extra value or cost when all are funded. A negative value is an overlap, and a negative cost a saving. With min and max, it applies when that many of them are funded.
Rules
atMost, atLeast and exactly bound how many of the listed projects are funded: atMost 1 is a conflict. With requires, the one under project is funded only with all those under projects. With together, all are funded or none.
Settings
The name heads the report. Effort is quick, normal or thorough. The same seed gives the same answer. Write "no" for nightly to stop the nightly search.`;

export const STARTER_FORMATS = ["xlsx", "csv", "json"] as const;

/** A small instance that runs as it is. One table cannot hold shares, interactions or rules, so the CSV has none. */
export async function starterFile(format: (typeof STARTER_FORMATS)[number]): Promise<string | Uint8Array> {
  if (format === "json") return `${JSON.stringify(STARTER, null, 2)}\n`;
  if (format === "xlsx")
    return toXlsx([
      { name: "Guide", rows: GUIDE.split("\n").map((line) => [line]), isProse: true },
      ...instanceGrids(STARTER),
    ]);
  const describing = (kind: string, cost: Value, ...rest: Value[]): Value[] => [
    kind,
    undefined,
    undefined,
    cost,
    ...rest,
    undefined,
  ];
  const rows = [
    ["id", "name", "region", "cost", "benefit", "jobs", "risk", "status"],
    describing("limit", STARTER.resources[0].max, undefined, undefined, undefined),
    ...(["weight", "goal", "indifference", "preference", "veto"] as const).map((key) =>
      describing(key, undefined, ...STARTER.objectives.map((objective) => objective[key] ?? "none")),
    ),
    ...PROJECTS.map((project, j) => [...project, STARTER.projects[j].status]),
  ];
  return toCsv({ name: "", rows });
}
