import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { toNumber } from "../../../core/model/decimal.ts";
import { resourceOf } from "../../../core/model/describe.ts";
import { usePage } from "../context.ts";
import { percent } from "../format.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

interface Usage {
  name: string;
  note?: string;
  unit?: string;
  used: number;
  min?: number;
  max?: number;
  whole: number;
}

function allowed({ min, max, unit }: Usage): string {
  const [low, high] = [min, max].map((bound) => formatAmount(bound ?? 0, unit));
  return min === undefined ? `up to ${high}` : max === undefined ? `at least ${low}` : `${low} to ${high}`;
}

const columnsFor = (title: string): Column<Usage>[] => [
  {
    title,
    cell: ({ name, note }) => (
      <>
        {name}
        {note && <small>{note}</small>}
      </>
    ),
  },
  { title: "Used", kind: "number", cell: ({ used, unit }) => formatAmount(used, unit) },
  { title: "Allowed", kind: "number", cell: allowed },
  {
    title: "Part of the whole limit",
    kind: "wide",
    cell: ({ used, min, max, whole }) => (
      <span class="gauge">
        <Meter value={used} whole={whole} ticks={[min, max].filter((bound) => bound !== undefined)} />
        {whole > 0 ? percent(used / whole) : "–"}
      </span>
    ),
  },
];

export function Resources(): JSX.Element {
  const { data, constraints, plan } = usePage();
  const rows = constraints.flatMap(({ source, min, max }, row): Usage[] => {
    const resource = resourceOf(data.instance, source);
    if (!resource) return [];
    const name = source.kind === "share" ? source.group : labelOf(resource);
    const note =
      source.kind === "share" ? `${labelOf(resource)} by ${data.instance.shares[source.index].by}` : undefined;
    const bounds = { min: min && toNumber(min), max: max && toNumber(max) };
    return [{ name, note, unit: resource.unit, used: toNumber(plan.activities[row]), whole: resource.max, ...bounds }];
  });
  const shares = rows.filter(({ note }) => note);
  return (
    <Section id="resources" title="Resource usage">
      <Table label="Resources" columns={columnsFor("Resource")} rows={rows.filter(({ note }) => !note)} />
      {shares.length > 0 && (
        <>
          <h3>Shares</h3>
          <p class="muted">The ticks mark each group's band. A share counts the projects' own costs only.</p>
          <Table label="Shares" columns={columnsFor("Group")} rows={shares} />
        </>
      )}
    </Section>
  );
}
