import type { InstanceInput } from "../instance/schema.ts";
import { toCsv, type Value } from "./grid.ts";
import { GUIDE } from "./guide.ts";
import { instanceGrids } from "./instance-grids.ts";
import { toXlsx } from "./xlsx.ts";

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
  scenarios: [
    { id: "cut", name: "The budget is cut", limits: { cost: "80%" } },
    { id: "no-bridge", name: "The footbridge is refused a permit", exclude: ["P1"] },
  ],
  stakeholders: [
    { id: "finance", name: "Finance", weights: { benefit: 6, jobs: 1, risk: 3 } },
    { id: "community", name: "Community", weights: { benefit: 3, jobs: 6, risk: 1 } },
  ],
  search: { effort: "normal", seed: 1, nightly: true, steady: true },
} satisfies InstanceInput;

const PERIODS = ["2027", "2028", "2029"];
const YEARLY_LIMITS = [500, 500, 500];
const ESCALATION = "3%";
/** What a project costs to run each year once it is built. Insulation saves money. */
const UPKEEP: Record<string, number> = { P2: -15, P3: 20, P6: 25, P8: 18 };

/** The larger projects take two years. */
function profileFor(cost: number): number | number[] {
  return cost > 350 ? [cost / 2, cost / 2] : cost;
}

/** The same plan over three years, with rising prices, running costs, a project that has options and one that waits for another. */
const YEARLY_STARTER: InstanceInput = {
  ...STARTER,
  periods: PERIODS,
  objectives: STARTER.objectives.map((objective, k) => (k === 0 ? { ...objective, discount: "6%" } : objective)),
  resources: [{ ...STARTER.resources[0], max: YEARLY_LIMITS, carryOver: true, escalation: ESCALATION }],
  projects: STARTER.projects.map(({ costs, values, baseline, ...project }, j) => {
    const today = baseline && { baseline: { start: PERIODS[j < 4 ? 0 : 2], ...(j === 6 && { option: "refit" }) } };
    const upkeep = project.id in UPKEEP && { recurring: { cost: UPKEEP[project.id] } };
    if (j !== 6) return { ...project, costs: { cost: profileFor(costs.cost) }, ...upkeep, values, ...today };
    const patch = {
      id: "patch",
      name: "Patch the roof",
      costs: { cost: 90 },
      values: { benefit: 150, jobs: 3, risk: 1 },
    };
    return { ...project, options: [patch, { id: "refit", name: "Refit it all", costs, values }], ...today };
  }),
  rules: [...STARTER.rules, { type: "after", project: "P6", projects: ["P3"], name: "The centre needs the network" }],
};

export const STARTER_FORMATS = ["xlsx", "csv", "json"] as const;

/** A small instance that runs as it is. One table holds only projects, limits and preferences, so the CSV has no more. */
export async function starterFile(
  format: (typeof STARTER_FORMATS)[number],
  hasPeriods: boolean = false,
): Promise<string | Uint8Array> {
  const starter = hasPeriods ? YEARLY_STARTER : STARTER;
  if (format === "json") return `${JSON.stringify(starter, null, 2)}\n`;
  if (format === "csv") return toCsv({ name: "", rows: starterTable(hasPeriods) });
  return toXlsx([GUIDE, ...instanceGrids(starter)]);
}

function starterTable(hasPeriods: boolean): Value[][] {
  const costTitles = hasPeriods ? PERIODS.map((period) => `cost ${period}`) : ["cost"];
  const under = (titles: unknown[], cells: Value[]): Value[] => titles.map((_, at) => cells[at]);
  const describing = (kind: string, costs: Value[], values: Value[] = []): Value[] => [
    kind,
    undefined,
    undefined,
    ...under(costTitles, costs),
    ...under(STARTER.objectives, values),
    undefined,
  ];
  const header = ["id", "name", "region", ...costTitles, "benefit", "jobs", "risk", "status"];
  return [
    header,
    ...(hasPeriods
      ? [
          describing("period", PERIODS),
          describing("carryOver", ["yes"]),
          describing("escalation", [ESCALATION]),
          describing("discount", [], ["6%"]),
        ]
      : []),
    describing("limit", hasPeriods ? YEARLY_LIMITS : [STARTER.resources[0].max]),
    ...(["weight", "goal", "indifference", "preference", "veto"] as const).map((key) =>
      describing(
        key,
        [],
        STARTER.objectives.map((objective) => objective[key] ?? "none"),
      ),
    ),
    under(header, ["steady", "yes"]),
    ...PROJECTS.map(([id, name, region, cost, ...values], j) => [
      id,
      name,
      region,
      ...under(costTitles, [hasPeriods ? profileFor(cost) : cost].flat()),
      ...values,
      STARTER.projects[j].status,
    ]),
  ];
}
