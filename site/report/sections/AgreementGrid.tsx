import type { JSX } from "preact";
import type { Agreement } from "../../../core/analysis/plans/agreement.ts";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { usePage } from "../context.ts";
import { clipped, firstOf } from "../../../core/view/format.ts";
import { ProjectLink } from "../parts/Link.tsx";
import { type Column, Table } from "../parts/Table.tsx";

interface Props {
  label: string;
  /** One for each plan. */
  names: string[];
  agreements: Agreement[];
  /** The verdicts to list, in order, each under its heading. */
  headings: Partial<Record<Agreement["verdict"], string>>;
  /** The words before the plans that fund a project, or before those that do not. */
  onlyIn: string;
  allBut: string;
}

/** Projects down, plans across. */
export function AgreementGrid({ label, names, agreements, headings, onlyIn, allBut }: Props): JSX.Element {
  const { data, indexOf, choiceInWords } = usePage();
  const open = agreements.filter(({ id }) => data.instance.projects[indexOf(id)].status !== "done");
  const count = ({ choices }: Agreement): number => choices.filter(Boolean).length;
  const rows = Object.keys(headings).flatMap((verdict) =>
    open.filter((each) => each.verdict === verdict).sort((a, b) => count(b) - count(a)),
  );
  const onWhat = (agreement: Agreement): string => {
    const { verdict, choices, varies } = agreement;
    if (verdict !== "depends") return varies ? "Its start or option depends." : "";
    const isRare = 2 * count(agreement) <= names.length;
    return `${isRare ? onlyIn : allBut} ${firstOf(
      names.filter((_, at) => Boolean(choices[at]) === isRare),
      3,
    )}`;
  };
  const columns: Column<Agreement>[] = [
    { title: "Project", cell: (row) => [<ProjectLink id={row.id} />, <small>{onWhat(row)}</small>] },
    ...names.map((name, at): Column<Agreement> => ({
      title: clipped(name, 60),
      kind: "mark",
      cell: ({ id, choices: { [at]: choice } }) =>
        choice ? <span class="in">{choiceInWords(id, choice) || "✓ Fund"}</span> : <span class="out">No</span>,
    })),
  ];
  const totals = new Map(
    Object.keys(headings).map((verdict) => [verdict, rows.filter((row) => row.verdict === verdict).length]),
  );
  const groupOf = ({ verdict }: Agreement): string =>
    `${headings[verdict]} (${formatAmount(totals.get(verdict) ?? 0)})`;
  return <Table label={label} columns={columns} rows={rows} groupOf={groupOf} pageSize={45} />;
}
