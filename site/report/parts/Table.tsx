import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { usePage } from "../context.ts";
import { heading, type Measure } from "../../../core/view/format.ts";
import { grouped } from "../../../core/view/result-view.ts";

export interface Column<Row> {
  /** Names the column in a link. The default is its place, counted from 1. */
  id?: string;
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** With this, the column can be sorted. */
  key?: (row: Row) => number | string;
  /** Its cell in the heading of a group of rows. */
  subtotal?: (rows: Row[]) => ComponentChildren;
  /** Its cells in the table's `footers`. */
  footers?: ComponentChildren[];
  kind?: "number" | "wide" | "prose" | "brief" | "span" | "mark";
}

interface Props<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** The key in the view that holds the sort order. Without it the table is not sortable. */
  sortKey?: string;
  pageSize?: number;
  groupOf?: (row: Row) => string;
  /** The names of rows that close the table, such as its total. */
  footers?: string[];
  isCurrent?: (row: Row) => boolean;
  /** On a phone each row becomes a block. */
  stacks?: boolean;
}

/** Without JavaScript there is no paging, and rows past this many are left to the spreadsheets. */
export const MOST_WRITTEN = 500;
/** On a phone a row is as tall as four. */
const MOST_STACKED = 10;
const STEP = 200;
const FEWEST_IN_GROUP = 3;

const collator = new Intl.Collator("en", { numeric: true });

export function amountColumn<Row>(measure: Measure, amount: (row: Row) => number): Column<Row> {
  const cell = (row: Row): string => formatAmount(Math.abs(amount(row)) < 1000 ? amount(row) : Math.round(amount(row)));
  return { title: heading(measure), cell, key: amount, kind: "number" };
}

/** The first of many rows, and the control that shows more. A few rows over are not worth a click. */
export function usePaging(count: number, pageSize: number): { shown: number; more: JSX.Element | false } {
  const { live } = usePage();
  const [extra, setExtra] = useState(0);
  const wanted = live ? pageSize + extra : Math.max(pageSize, MOST_WRITTEN);
  const shown = count <= wanted + 5 ? count : wanted;
  const more = shown < count && (
    <p class="more">
      Showing {formatAmount(shown)} of {formatAmount(count)}.{" "}
      {live ? (
        <button onClick={() => setExtra(extra + STEP)}>
          {count > shown + STEP + 5 ? `Show ${STEP} more` : "Show all"}
        </button>
      ) : (
        "Turn on JavaScript to see the rest."
      )}
    </p>
  );
  return { shown, more };
}

/** Draws a page of rows at a time, so its speed does not depend on how many there are. */
export function Table<Row>(props: Props<Row>): JSX.Element {
  const { label, columns, sortKey, groupOf, stacks } = props;
  const { live, isPrinting, view, change } = usePage();
  const isStacked = stacks && live && !isPrinting && matchMedia("(max-width: 40rem)").matches;
  const pageSize = Math.min(props.pageSize ?? 25, isStacked ? MOST_STACKED : Infinity);
  const order = (sortKey && view[sortKey]) || "";
  const idOf = (at: number): string => columns[at].id ?? String(at + 1);
  const sorted = columns.findIndex((_, at) => idOf(at) === order.replace(/^-/, ""));
  const sign = order.startsWith("-") ? -1 : 1;
  const key = columns[sorted]?.key;
  const rows = key ? sortBy(props.rows, key, sign) : props.rows;
  const groups = groupOf && grouped(rows, groupOf);
  const { shown, more } = usePaging((groups ?? rows).length, groups ? Math.ceil(pageSize / 2) : pageSize);
  return (
    <>
      <div class="scroll" tabIndex={0} role="group" aria-label={label}>
        <table class={stacks ? "stacks" : undefined}>
          <thead>
            <tr>
              {columns.map(({ title, key: isSortable, kind }, at) => {
                const descends = at === sorted ? sign > 0 : kind === "number";
                const sort = (): void => change({ [sortKey ?? ""]: (descends ? "-" : "") + idOf(at) });
                return (
                  <th
                    scope="col"
                    class={kind}
                    aria-sort={at === sorted ? (sign > 0 ? "ascending" : "descending") : undefined}
                  >
                    {live && sortKey && isSortable ? <button onClick={sort}>{title}</button> : title}
                  </th>
                );
              })}
            </tr>
          </thead>
          {groups?.slice(0, shown).map(([name, members]) => {
            const size = rows.length <= pageSize + 5 ? rows.length : Math.floor(pageSize / groups.length);
            return (
              <Group key={name} {...props} name={name} rows={members} pageSize={Math.max(FEWEST_IN_GROUP, size)} />
            );
          }) ?? <tbody>{rows.slice(0, shown).map((row) => rowOf(props, row))}</tbody>}
          {props.footers && <Footers {...props} />}
        </table>
      </div>
      {more}
    </>
  );
}

function Group<Row>(props: Props<Row> & { name: string; pageSize: number }): JSX.Element {
  const { name, columns, rows, pageSize, stacks } = props;
  const { shown, more } = usePaging(rows.length, pageSize);
  return (
    <tbody>
      <tr class="subtotal">
        <th scope="rowgroup">{name}</th>
        {columns.slice(1).map(({ subtotal, kind, title }) => (
          <td class={kind} data-title={stacks ? title : undefined}>
            {subtotal?.(rows)}
          </td>
        ))}
      </tr>
      {rows.slice(0, shown).map((row) => rowOf(props, row))}
      {more && (
        <tr>
          <td colSpan={columns.length}>{more}</td>
        </tr>
      )}
    </tbody>
  );
}

function Footers<Row>({ footers = [], columns, stacks }: Props<Row>): JSX.Element {
  return (
    <tfoot>
      {footers.map((name, at) => (
        <tr class="subtotal">
          <th scope="row">{name}</th>
          {columns.slice(1).map(({ footers: cells, kind, title }) => (
            <td class={kind} data-title={stacks ? title : undefined}>
              {cells?.[at]}
            </td>
          ))}
        </tr>
      ))}
    </tfoot>
  );
}

function rowOf<Row>({ columns, isCurrent, stacks }: Props<Row>, row: Row): JSX.Element {
  return (
    <tr class={isCurrent?.(row) ? "current" : undefined}>
      <th scope="row">{columns[0].cell(row)}</th>
      {columns.slice(1).map(({ cell, kind, title }) => (
        <td class={kind} data-title={stacks ? title : undefined}>
          {cell(row)}
        </td>
      ))}
    </tr>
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
