import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { usePage } from "../context.ts";
import { heading, type Measure } from "../format.ts";
import { usePrinting } from "../printing.ts";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** With this, the column can be sorted. */
  key?: (row: Row) => number | string;
  kind?: "number" | "wide" | "prose";
}

interface Props<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** The key in the view that holds the sort order. Without it the table is not sortable. */
  sortKey?: string;
  pageSize?: number;
  isCurrent?: (row: Row) => boolean;
  /** Without JavaScript, rows past this many are left to result.json. */
  mostWritten?: number;
  printsInFull?: boolean;
  /** On a phone each row becomes a block. */
  stacks?: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

export function amountColumn<Row>(measure: Measure, amount: (row: Row) => number): Column<Row> {
  return { title: heading(measure), cell: (row) => formatAmount(amount(row)), key: amount, kind: "number" };
}

/** Shows a page of rows at a time. As written, the rest follow in <noscript>, which costs a browser with scripts nothing. */
export function Table<Row>(props: Props<Row>): JSX.Element {
  const { columns, rows, sortKey, pageSize = 25, mostWritten = 500, printsInFull } = props;
  const { live, view } = usePage();
  const [shown, setShown] = useState(pageSize);
  const isPrinting = usePrinting(printsInFull === true);
  const sort = sortKey ? Number(view[sortKey]) : NaN;
  const key = columns[Math.abs(sort) - 1]?.key;
  const sorted = key ? sortBy(rows, key, Math.sign(sort)) : rows;
  const visible = isPrinting || rows.length <= shown + 5 ? rows.length : shown;
  const left = rows.length - visible;
  return (
    <>
      <Grid {...props} rows={sorted.slice(0, visible)} />
      {left > 0 && live && (
        <p class="more">
          <span>
            Showing {formatAmount(visible)} of {formatAmount(rows.length)}.
          </span>
          <button onClick={() => setShown(shown + 500)}>{left > 505 ? "Show 500 more" : "Show all"}</button>
        </p>
      )}
      {left > 0 && !live && (
        <noscript>
          <Grid {...props} label={`${props.label}, continued`} rows={rows.slice(visible, mostWritten)} />
          {rows.length > mostWritten && (
            <p>Turn on JavaScript to see the other {formatAmount(rows.length - mostWritten)}.</p>
          )}
        </noscript>
      )}
    </>
  );
}

function sortBy<Row>(rows: Row[], key: (row: Row) => number | string, sign: number): Row[] {
  return rows
    .map((row) => ({ row, value: key(row) }))
    .sort(
      ({ value: a }, { value: b }) => sign * (typeof a === "number" ? a - Number(b) : collator.compare(a, String(b))),
    )
    .map(({ row }) => row);
}

function Grid<Row>({ label, columns, rows, sortKey, isCurrent, stacks }: Props<Row>): JSX.Element {
  const { live, view, change } = usePage();
  const sort = sortKey ? Number(view[sortKey]) : NaN;
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label={label}>
      <table class={stacks ? "stacks" : undefined}>
        <thead>
          <tr>
            {columns.map(({ title, key, kind }, at) => {
              const isSorted = Math.abs(sort) === at + 1;
              const next = isSorted ? -sort : kind === "number" ? -(at + 1) : at + 1;
              return (
                <th scope="col" class={kind} aria-sort={isSorted ? (sort > 0 ? "ascending" : "descending") : undefined}>
                  {live && sortKey && key ? (
                    <button onClick={() => change({ [sortKey]: String(next) })}>{title}</button>
                  ) : (
                    title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr class={isCurrent?.(row) ? "current" : undefined}>
              {columns.map(({ cell, kind, title }, at) =>
                at === 0 ? (
                  <th scope="row">{cell(row)}</th>
                ) : (
                  <td class={kind} data-title={stacks ? title : undefined}>
                    {cell(row)}
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
