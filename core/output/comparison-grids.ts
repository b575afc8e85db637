import { type Agreement, agreementAmong } from "../analysis/plans/agreement.ts";
import { type Instance, labelOf, own, type Project } from "../instance/instance.ts";
import { describeChoice } from "../model/describe.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { describeScenario } from "../model/scenario.ts";
import type { Result } from "../run/result/result.ts";
import { assuranceOf } from "../view/assurance.ts";
import type { Grid, Value } from "./grid.ts";
import { measureCells, measureTitles } from "./measure-columns.ts";

/** A plan among those that are compared. An impossible scenario has none. */
interface Column {
  label: string;
  plan?: PortfolioFacts;
}

const OUTCOMES = { infeasible: "Impossible", noneFound: "No plan was found", invalid: "" };
const ORDER = ["always", "depends", "never"];

/** The scenarios' totals side by side, and each project under each of them. */
export function scenarioGrids(instance: Instance, { scenarios, front, checks, status, errors }: Result): Grid[] {
  if (!scenarios?.length) return [];
  const outcomes = [{ status, checks, errors, recommendation: front.at(0) }, ...scenarios];
  const given = scenarios.map(({ id }) => instance.scenarios?.find((each) => each.id === id) ?? { id });
  const columns = outcomes.map(({ recommendation }, at) => ({
    label: at === 0 ? "As planned" : labelOf(given[at - 1]),
    plan: recommendation,
  }));
  const verdicts = outcomes.map((outcome) =>
    outcome.status === "solved"
      ? assuranceOf(instance, outcome.checks, outcome.recommendation?.values ?? {}).label
      : [OUTCOMES[outcome.status], ...outcome.errors.map(({ message }) => message)].join(". "),
  );
  const about = [
    ["what changes", undefined, ...given.map((scenario) => describeScenario(instance, scenario))],
    ["outcome", ...verdicts],
  ];
  return [
    { name: "Scenarios", rows: totalsOf(instance, columns).toSpliced(1, 0, ...about) },
    projectsAcross("Projects by scenario", instance, columns, {
      always: "fund whatever happens",
      depends: "depends",
      never: "in none",
    }),
  ];
}

/** The recommendation, the compromise and each stakeholder's best plan, with what the first two cost each stakeholder. */
export function stakeholderGrids(instance: Instance, { stakeholders, compromise, front }: Result): Grid[] {
  if (!stakeholders?.length) return [];
  const names = stakeholders.map(({ id }) => labelOf(instance.stakeholders?.find((each) => each.id === id) ?? { id }));
  const bests = stakeholders.map(({ best }, at) => ({ label: `Best for ${names[at]}`, plan: best }));
  const columns = [{ label: "Recommendation", plan: front[0] }, { label: "Compromise", plan: compromise }, ...bests];
  const inPoints = (lost: number | undefined): Value => lost && Math.round(1e4 * lost) / 100;
  const losses = stakeholders.map(({ id, regret }, at): Value[] => [
    `${names[at]} gives up (points, of about 100)`,
    inPoints(regret),
    inPoints(own(compromise?.regrets, id)),
    ...bests.map((_, other) => (other === at ? 0 : undefined)),
  ]);
  const words = { always: "in every one's best plan", depends: "disputed", never: "in no one's best plan" };
  return [
    { name: "Stakeholders", rows: [...totalsOf(instance, columns), ...losses] },
    projectsAcross("Projects by stakeholder", instance, columns, words, bests),
  ];
}

function totalsOf(instance: Instance, columns: Column[]): Value[][] {
  const totals = columns.map(({ plan }) => plan && measureCells(instance, plan.usage, plan.values));
  return [
    ["plan", ...columns.map(({ label }) => label)],
    ["projects funded", ...columns.map(({ plan }) => plan?.projects.length)],
    ...measureTitles(instance).map((title, at) => [title, ...totals.map((cells) => cells?.[at])]),
  ];
}

/** A row for each project, sorted by whether all, some or none of the `judges` fund it. */
function projectsAcross(
  name: string,
  instance: Instance,
  columns: Column[],
  words: Record<Agreement["verdict"], string>,
  judges: Column[] = columns,
): Grid {
  const solved = (list: Column[]): Required<Column>[] =>
    list.filter((column): column is Required<Column> => column.plan !== undefined);
  const [shown, judging] = [solved(columns), solved(judges)];
  const [cells, verdicts] = [shown, judging].map((list) =>
    agreementAmong(
      instance,
      list.map(({ plan }) => plan),
    ),
  );
  const rowOf = (project: Project, j: number): Value[] => {
    const { verdict, choices, varies } = verdicts[j];
    const where = (isFunded: boolean): string[] =>
      judging.flatMap(({ label }, at) => ((choices[at] !== null) === isFunded ? label : []));
    const on =
      where(true).length <= where(false).length
        ? `only in: ${where(true).join("; ")}`
        : `not in: ${where(false).join("; ")}`;
    const decisions = cells[j].choices.map((choice) =>
      choice === null ? "no" : ["yes", describeChoice(project, choice)].filter(Boolean).join(": "),
    );
    return [
      project.id,
      project.name,
      words[verdict],
      verdict === "depends" ? on : varies ? "its start or option varies" : undefined,
      ...decisions,
    ];
  };
  const order = [...instance.projects.keys()].sort(
    (a, b) => ORDER.indexOf(verdicts[a].verdict) - ORDER.indexOf(verdicts[b].verdict),
  );
  return {
    name,
    rows: [
      ["id", "name", "verdict", "on what", ...shown.map(({ label }) => label)],
      ...order.map((j) => rowOf(instance.projects[j], j)),
    ],
  };
}
