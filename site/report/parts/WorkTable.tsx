import type { JSX } from "preact";
import { heading, spoken } from "../../../core/view/format.ts";
import type { CostTable } from "../../../core/view/money.ts";
import { usePage } from "../context.ts";
import { ProjectLink } from "./Link.tsx";
import { type Column, Table } from "./Table.tsx";

type Row = CostTable["rows"][number];

const PAGE = 10;

/** The projects that add to one kind of cost. `when` is the title of the column that says from when. */
export function WorkTable({ label, when, table }: { label: string; when: string; table: CostTable }): JSX.Element {
  const { data, isPrinting } = usePage();
  const { totals, rows } = table;
  const columns: Column<Row>[] = [
    { title: "Project", cell: ({ project }) => <ProjectLink id={data.instance.projects[project].id} /> },
    { title: when, cell: (row) => row.when },
    ...totals.map(({ resource }, at): Column<Row> => ({
      title: heading(resource),
      kind: "number",
      cell: ({ amounts }) => (amounts[at] === 0 ? "–" : spoken(amounts[at])),
    })),
  ];
  return (
    <Table
      label={label}
      columns={columns}
      rows={rows}
      pageSize={isPrinting ? Infinity : PAGE}
      stacks={totals.length > 1}
    />
  );
}
