import type { JSX } from "preact";
import type { Ledger, Work } from "../../../core/model/ledger.ts";
import { usePage } from "../context.ts";
import { heading, spoken } from "../../../core/view/format.ts";
import { sum } from "../../../core/view/result-view.ts";
import { ProjectLink } from "./Link.tsx";
import { type Column, Table } from "./Table.tsx";

interface Props {
  label: string;
  work: Work[];
  when: { title: string; cell: (work: Work) => string };
  ledgers: Ledger[];
  amountOf: (ledger: Ledger, work: Work) => number;
}

interface Row {
  work: Work;
  amounts: number[];
}

const PAGE = 10;

/** The projects that have some amount in any of the resources, dearest first by their parts of the totals. */
export function WorkTable({ label, work, when, ledgers, amountOf }: Props): JSX.Element {
  const { isPrinting } = usePage();
  const rows = work
    .map((each) => ({ work: each, amounts: ledgers.map((ledger) => amountOf(ledger, each)) }))
    .filter(({ amounts }) => amounts.some(Boolean));
  const wholes = ledgers.map((_, at) => sum(rows.map(({ amounts }) => Math.abs(amounts[at]))));
  const sizeOf = ({ amounts }: Row): number => sum(amounts.map((amount, at) => amount / wholes[at]));
  rows.sort((a, b) => sizeOf(b) - sizeOf(a));
  const columns: Column<Row>[] = [
    { title: "Project", cell: (row) => <ProjectLink id={row.work.project.id} /> },
    { title: when.title, cell: (row) => when.cell(row.work) },
    ...ledgers.map(({ resource }, at): Column<Row> => ({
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
      stacks={ledgers.length > 1}
    />
  );
}
