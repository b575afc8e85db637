import type { JSX } from "preact";
import type { Fallback, Fallbacks, Risk as Simulated } from "../../../core/analysis/risk/types.ts";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import { tradeInWords } from "../../../core/view/effects.ts";
import { spoken } from "../../../core/view/format.ts";
import { targetInWords } from "../../../core/view/money-words.ts";
import { chanceInWords } from "../../../core/view/risk-words.ts";
import { riskOf, type TargetPrice, targetPricesOf, uncertainResources } from "../../../core/view/risk.ts";
import { usePage } from "../context.ts";
import { Difference } from "../parts/Difference.tsx";
import { ProjectLinks } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { ResourceRisks } from "../risk/ResourceRisks.tsx";

/** What may become of the picked plan, by a seeded simulation, and what its targets cost. */
export function Risk(): JSX.Element {
  const page = usePage();
  const { plan } = page;
  const risk = riskOf(page, plan);
  return (
    <>
      {risk &&
        uncertainResources(plan, risk).map((resource, at) => (
          <ResourceRisks id={`risk-${at + 1}`} resource={resource} risk={risk} />
        ))}
      <Confidence />
      {risk && <Benefits risk={risk} />}
      {targetPricesOf(page).map((price, at) => (
        <WithoutTarget {...price} at={at} />
      ))}
      {risk && <Lists {...risk.fallbacks} />}
    </>
  );
}

function Confidence(): JSX.Element | null {
  const { data, outlineAt, leader } = usePage();
  const points = data.analysis.confidenceCurve ?? [];
  if (points.length === 0) return null;
  const nameOf = (confidence: string | null): string =>
    confidence === null ? "On the estimates alone" : `${confidence} sure`;
  const sides = points.flatMap(({ confidence, portfolio }) =>
    portfolio ? { ...portfolio, name: nameOf(confidence) } : [],
  );
  const missing = points.flatMap(({ confidence, portfolio }) =>
    portfolio ? [] : `${nameOf(confidence)}: no plan was found. `,
  );
  return (
    <Section
      id="confidence"
      title="What it costs to be surer"
      note={`Each column is the least change to ${leader} that stays within the limits so surely. ${missing.join("")}`}
    >
      <SideBySide label="Plans by confidence" sides={[outlineAt(0), ...sides]} />
    </Section>
  );
}

function Benefits({ risk }: { risk: Simulated }): JSX.Element | null {
  const { data, plan } = usePage();
  const rows = data.instance.objectives.filter(({ id }) => risk.objectives[id].p10 !== risk.objectives[id].p90);
  if (rows.length === 0) return null;
  const amount = (title: string, of: (id: string) => number): Column<Objective> => ({
    title,
    kind: "number",
    cell: ({ id, unit }) => spoken(of(id), unit),
  });
  const target: Column<Objective> = {
    title: "Chance of its target",
    kind: "number",
    cell: (objective) =>
      objective.target === undefined
        ? "No target"
        : [
            chanceInWords(risk.objectives[objective.id].chance ?? 0),
            <small>of {targetInWords(data.instance, objective, plan, spoken)}</small>,
          ],
  };
  const columns = [
    { title: "Objective", cell: labelOf },
    amount("Planned", (id) => plan.values[id]),
    amount("Low (P10)", (id) => risk.objectives[id].p10),
    amount("Middle (P50)", (id) => risk.objectives[id].p50),
    amount("High (P90)", (id) => risk.objectives[id].p90),
    ...(rows.some((each) => each.target !== undefined) ? [target] : []),
  ];
  return (
    <Section
      id="benefits"
      title="What the plan may bring"
      note="Four times in five, a total lies between its low and its high."
    >
      <Table label="The range of each objective" columns={columns} rows={rows} stacks />
    </Section>
  );
}

function WithoutTarget({ finding, portfolio, at }: TargetPrice & { at: number }): JSX.Element {
  const { outlineAt, plan, leader } = usePage();
  return (
    <Section id={`target-${at + 1}`} title={finding} note={(portfolio ?? plan.index > 0) && `Against ${leader}.`}>
      {portfolio && <Difference {...portfolio} from={outlineAt(0).values} to={portfolio.values} />}
    </Section>
  );
}

function Lists({ resource: id, drop, add }: Fallbacks): JSX.Element {
  const page = usePage();
  const resource = page.data.instance.resources.find((each) => each.id === id) ?? { id, unit: undefined };
  const columns: Column<Fallback>[] = [
    { title: "Projects", cell: ({ projects, choices }) => <ProjectLinks ids={projects} choices={choices} /> },
    { title: `${labelOf(resource)} is then`, kind: "number", cell: ({ used }) => spoken(used, resource.unit) },
    { title: "Effect so far", cell: ({ values }) => tradeInWords(page, page.plan.values, values) ?? "None" },
  ];
  const list = (name: string, title: string, steps: Fallback[]): JSX.Element | false =>
    steps.length > 0 && (
      <Section id={name} title={title} note="Every rule still holds after each step.">
        <Table label={title} columns={columns} rows={steps} pageSize={8} stacks />
      </Section>
    );
  return (
    <div class="halves">
      {list("drop", `If ${labelOf(resource)} runs short, drop these in turn`, drop)}
      {list("add", "If some is left, add these in turn", add)}
    </div>
  );
}
