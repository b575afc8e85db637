import { type Agreement, agreementAmong } from "../../analysis/plans/agreement.ts";
import type { Instance, Project } from "../../instance/instance.ts";
import { capitalised } from "../../instance/message.ts";
import { choiceInWordsOf } from "../../view/format.ts";
import { motionOf } from "../../view/motion.ts";
import type { ResultView } from "../../view/result-view.ts";
import type { Compared, ScenarioView } from "../../view/scenarios.ts";
import { measuredAmounts, measureTitles } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";

/** A plan among those that are compared. An impossible scenario has none. */
interface Column {
  label: string;
  plan?: Compared;
}

const ORDER = ["always", "depends", "never"];

/** The scenarios' totals side by side, and each project under each of them. */
export function scenarioGrids(
  instance: Instance,
  planned: Pick<ScenarioView, "outcome" | "errors" | "plan">,
  scenarios: ScenarioView[],
): Grid[] {
  if (scenarios.length === 0) return [];
  const columns = [{ ...planned, name: "As planned" }, ...scenarios].map((each) => ({ ...each, label: each.name }));
  const about = [
    ["what changes", undefined, ...scenarios.map(({ change }) => change)],
    ["outcome", ...columns.map(({ outcome, errors }) => [outcome, ...errors.map(({ message }) => message)].join(". "))],
  ];
  return [
    { name: "Scenarios", rows: totalRows(instance, columns).toSpliced(1, 0, ...about) },
    projectsAcross("Projects by scenario", instance, columns, {
      always: "fund whatever happens",
      depends: "depends",
      never: "in none",
    }),
  ];
}

/** The recommendation, the compromise and each stakeholder's best plan, with what the first two cost each stakeholder. */
export function stakeholderGrids({ data, outlineAt, leader }: ResultView): Grid[] {
  const { instance, compromise } = data;
  const motion = motionOf(data);
  if (!motion || !compromise) return [];
  const bests = motion.stakes.map(({ name, plan }) => ({ label: `Best for ${name}`, plan: outlineAt(plan) }));
  const columns = [
    { label: capitalised(leader.replace("the ", "")), plan: outlineAt(0) },
    { label: "Compromise", plan: outlineAt(compromise.plan) },
    ...bests,
  ];
  const losses = motion.stakes.map((stake, at): Value[] => [
    `${stake.name} gives up (points, of about 100)`,
    ...[stake.recommended, stake.compromise].map((lost) => Math.round(100 * lost) / 100),
    ...bests.map((_, other) => (other === at ? 0 : undefined)),
  ]);
  const words = { always: "in every one's best plan", depends: "disputed", never: "in no one's best plan" };
  return [
    { name: "Stakeholders", rows: [...totalRows(instance, columns), ...losses] },
    projectsAcross("Projects by stakeholder", instance, columns, words, bests),
  ];
}

function totalRows(instance: Instance, columns: Column[]): Value[][] {
  const totals = columns.map(({ plan }) => plan && measuredAmounts(instance, plan.usage, plan.values));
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
      choice === null ? "no" : ["yes", choiceInWordsOf(project, choice)].filter(Boolean).join(": "),
    );
    return [
      project.id,
      project.name,
      project.status === "done" ? "done" : words[verdict],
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
