import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { heading } from "../../../core/view/format.ts";
import type { Spending } from "../../../core/view/schedule.ts";
import { usePage } from "../context.ts";
import { type Column, Table } from "./Table.tsx";

/** One resource's spending in each period, on building and on running. */
export function OutlayTable({ spending }: { spending: Spending }): JSX.Element {
  const { periods = [] } = usePage().data.instance;
  const { resource } = spending;
  const names = [...periods, "After the plan", "In all"];
  const [building, running, both] = [spending.building, spending.running, spending.both].map(
    ({ byPeriod, later, total }) => [...byPeriod, later, total],
  );
  const column = (title: string, amounts: number[]): Column<number> => ({
    title,
    kind: "number",
    cell: (t) => (amounts[t] === 0 ? "–" : formatAmount(amounts[t])),
  });
  const columns = [
    { title: heading(resource), cell: (t: number) => names[t] },
    column("Building", building),
    ...(running.some(Boolean) ? [column("Running", running), column("Together", both)] : []),
  ];
  const rows = [...names.keys()].filter((t) => building[t] !== 0 || running[t] !== 0 || t === names.length - 1);
  return <Table label={`${heading(resource)}, by period`} columns={columns} rows={rows} pageSize={Infinity} />;
}
