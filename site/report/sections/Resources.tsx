import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf, overAllPeriods } from "../../../core/instance/instance.ts";
import { type Usage, usageRows } from "../../../core/model/describe.ts";
import { usePage } from "../context.ts";
import { percent } from "../format.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

function allowed({ min, max, resource: { unit } }: Usage): string {
  const [low, high] = [min, max].map((bound) => formatAmount(bound ?? 0, unit));
  return min === undefined ? `up to ${high}` : max === undefined ? `at least ${low}` : `${low} to ${high}`;
}

const columnsFor = (title: string): Column<Usage>[] => [
  {
    title,
    cell: ({ resource, by, group }) => (
      <>
        {group ?? labelOf(resource)}
        {by && (
          <small>
            {labelOf(resource)} by {by}
          </small>
        )}
      </>
    ),
  },
  { title: "Used", kind: "number", cell: ({ used, resource }) => formatAmount(used, resource.unit) },
  { title: "Allowed", kind: "number", cell: allowed },
  {
    title: "Part of the whole limit",
    kind: "wide",
    cell: ({ used, min, max, resource }, _?: unknown, whole = overAllPeriods(resource.max)) => (
      <span class="gauge">
        <Meter value={used} whole={whole} ticks={[min, max].filter((bound) => bound !== undefined)} />
        {whole > 0 ? percent(used / whole) : "–"}
      </span>
    ),
  },
];

export function Resources(): JSX.Element {
  const { data, constraints, plan } = usePage();
  const rows = usageRows(data.instance, constraints, plan.activities);
  const shares = rows.filter(({ by }) => by);
  return (
    <Section id="resources" title="Resource usage">
      <Table label="Resources" columns={columnsFor("Resource")} rows={rows.filter(({ by }) => !by)} stacks />
      {shares.length > 0 && (
        <>
          <h3>Shares</h3>
          <p class="muted">The ticks mark each group's band. A share counts the projects' own costs only.</p>
          <Table label="Shares" columns={columnsFor("Group")} rows={shares} stacks />
        </>
      )}
    </Section>
  );
}
