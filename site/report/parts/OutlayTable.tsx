import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import type { Resource } from "../../../core/instance/instance.ts";
import { type Outlay, type Purpose, outlayByPeriod, totalOutlay } from "../../../core/model/outlays.ts";
import { usePage } from "../context.ts";
import { heading } from "../../../core/view/format.ts";
import { type Column, Table } from "./Table.tsx";

/** One resource's spending in each period, on building and on running. */
export function OutlayTable({ resource, outlays }: { resource: Resource; outlays: Outlay[] }): JSX.Element {
  const { instance } = usePage().data;
  const { periods = [] } = instance;
  const names = [...periods, "After the plan", "In all"];
  const amountsOf = (purpose?: Purpose): number[] => [
    ...outlayByPeriod(instance, outlays, purpose),
    totalOutlay(outlays, purpose),
  ];
  const [building, running, both] = [amountsOf("building"), amountsOf("running"), amountsOf()];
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
