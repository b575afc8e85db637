import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { own } from "../../../core/instance/instance.ts";
import { PeriodBars, periodUses } from "../charts/PeriodBars.tsx";
import { PeriodHeads, Timeline } from "../charts/Timeline.tsx";
import { usePage } from "../context.ts";
import { heading, spokenPart } from "../format.ts";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

export function Schedule(): JSX.Element {
  const { data, plan } = usePage();
  const { periods = [], rules } = data.instance;
  const first = Object.values(plan.choices ?? {}).filter(({ start }) => start === periods[0]).length;
  return (
    <>
      <PeriodLimits />
      <Section
        id="timeline"
        title={`${formatAmount(first)} of the ${formatAmount(plan.projects.length)} funded projects ${first === 1 ? "starts" : "start"} in ${periods[0]}`}
        note={`Each bar is a project's span, with its cost.${rules.some(({ type }) => type === "after") ? " An arrow leads to a project that must wait for the one above." : ""}`}
      >
        <Timeline />
      </Section>
    </>
  );
}

function PeriodLimits(): JSX.Element | null {
  const { data, plan } = usePage();
  const { periods = [] } = data.instance;
  const resources = plan.limits
    .slice(0, data.instance.resources.length)
    .flatMap(({ resource }) => (Array.isArray(resource.max) ? resource : []));
  if (resources.length === 0) return null;
  const columns = resources.map((resource): Column<number> => {
    const uses = periodUses(resource, own(plan.usageByPeriod, resource.id) ?? []);
    return { title: heading(resource), kind: "number", cell: (t) => spokenPart(uses[t].used, uses[t].available) };
  });
  const carried = resources.some(({ carryOver }) => carryOver)
    ? " Above a dashed line, that is what earlier periods left unspent."
    : "";
  return (
    <Section
      id="periods"
      title="Every period stays within what it has"
      note={`The column is what a period uses, and the solid line is what it has.${carried}`}
    >
      <PeriodHeads />
      {resources.map((resource) => (
        <div class="lane use">
          <span>{heading(resource)}</span>
          <PeriodBars resource={resource} />
        </div>
      ))}
      <details class="screen">
        <summary>As a table</summary>
        <Table
          label="Use by period"
          columns={[{ title: "Period", cell: (t) => periods[t] }, ...columns]}
          rows={[...periods.keys()]}
          pageSize={Infinity}
        />
      </details>
    </Section>
  );
}
