import { quote } from "../../instance/message.ts";
import type { Correction } from "../../setup/parts.ts";
import { placeOfPart } from "../../setup/places.ts";
import type { Setup } from "../../setup/setup.ts";
import { MOST_COLUMNS } from "../limits.ts";
import type { Notes } from "../notes.ts";
import { parseAddress, type Row, type Sheet, textCell } from "../sheet.ts";
import { isPeriod } from "../table/cells.ts";
import { columnNamedBy } from "../table/named-columns.ts";
import type { Table } from "../table/table.ts";
import { flagNameOf } from "../table/titles.ts";
import type { Key } from "./keys.ts";
import { isSerial, type Profiled } from "./profile.ts";

/** What makes a correction follow its project. */
export type Follows = Required<Pick<Correction, "project">> & Pick<Correction, "where">;

const MOST_NAMESAKES = 100;

/** Applies the setup's corrections in place, and says each. */
export class Corrections {
  private readonly notes: Notes;
  private readonly all: Correction[];
  private waiting: Correction[];
  private readonly made: { row: Row; column: number; correction: Correction }[] = [];
  /** The corrected rows as they were, since a project goes by the name that the file gives it. */
  private readonly given = new Map<Row, Row>();

  constructor({ corrections = [] }: Setup, notes: Notes) {
    this.notes = notes;
    this.all = corrections;
    this.waiting = corrections.filter(({ project }) => project !== undefined);
  }

  /** Those that name a cell. They come before the header is looked for, which they may mend. */
  applyToCells(sheet: Sheet): void {
    const byCell = this.all.filter(({ project }) => project === undefined);
    if (byCell.length === 0) return;
    const rows = new Map(sheet.rows.map((row) => [row.number, row]));
    for (const correction of byCell) {
      const { cell = "", was } = correction;
      const { row: number, column } = parseAddress(cell.trim().toUpperCase());
      const row = column >= 0 && column < MOST_COLUMNS ? rows.get(number) : undefined;
      if (row && (row.cells[column]?.text ?? "") === was) this.apply(row, column, correction);
      else this.passOver(correction, `Cell ${cell} does not hold ${quote(was)}`);
    }
    sheet.rows = sheet.rows.filter(({ cells }) => cells.some(Boolean));
  }

  /** Those that name a project, and a column that the table has by now. Returns whether any was waiting. */
  applyToProjects(table: Table, keys: Key[], isLastCall: boolean): boolean {
    const columnOf = (name = ""): number | undefined =>
      table.findAll(name).length > 0 || /^[A-Z]{1,2}$/.test(name)
        ? columnNamedBy(table, name, placeOfPart(["corrections"]))
        : undefined;
    const due = this.waiting.filter(({ column }) => isLastCall || columnOf(column) !== undefined);
    this.waiting = this.waiting.filter((correction) => !due.includes(correction));
    const targets = due.map(({ project = "", where = {} }) =>
      (keys.map(({ find }) => find(project)).find(({ length }) => length > 0) ?? []).filter((row) =>
        Object.entries(where).every(([title, text]) => this.textAt(row, columnOf(title)) === text),
      ),
    );
    due.forEach((correction, at) => {
      const { project = "", column: title = "", was } = correction;
      const column = columnOf(title);
      const [row, other] = targets[at].filter(({ cells }) => (cells[column ?? -1]?.text ?? "") === was);
      if (column === undefined) this.passOver(correction, `There is no column ${quote(title)}`);
      else if (targets[at].length === 0) this.passOver(correction, `There is no project ${quote(project)}`);
      else if (!row) this.passOver(correction, `The ${quote(title)} of ${quote(project)} is no longer ${quote(was)}`);
      else if (other) this.passOver(correction, `Rows ${row.number} and ${other.number} could both be meant`);
      else this.apply(row, column, correction);
    });
    return due.length > 0;
  }

  /** Next month another project may stand in a cell's row, so each warning names the one that it changed. */
  report(table: Table, labelOf: (row: Row) => string | undefined): void {
    for (const { row, column, correction } of this.made) {
      const label = labelOf(row);
      const subject = label === undefined ? "" : ` for ${quote(label)}`;
      const message = `The setup corrects ${quote(correction.was)} to ${quote(correction.is)}${subject}.`;
      this.notes.warnings.push({ message, code: "corrected", where: table.place(row, column) });
    }
  }

  /** What a correction of this row should say to find it again. Serial numbers move, so a name comes before them. */
  follower({ table, profiles }: Profiled, keys: Key[]): (row: Row) => Follows | undefined {
    const isLasting = ({ column }: Key): boolean => column === undefined || !isSerial(profiles[column].sample);
    const tellers = [...profiles.keys()].filter(
      (column) =>
        table.titles[column] && (profiles[column].kind !== "amount" || profiles[column].sample.every(isPeriod)),
    );
    const names = new Map(tellers.map((column) => [column, flagNameOf(table, column)]));
    return (row) => {
      const ways = keys
        .toSorted((a, b) => Number(isLasting(b)) - Number(isLasting(a)))
        .flatMap(({ textOf }) => {
          const project = textOf(this.given.get(row) ?? row);
          const rows =
            project === undefined ? [] : keys.map(({ find }) => find(project)).find(({ length }) => length > 0);
          return project !== undefined && rows?.includes(row) && rows.length <= MOST_NAMESAKES ? { project, rows } : [];
        });
      for (const { project, rows } of ways) {
        if (rows.length === 1) return { project };
        const column = tellers.find((at) =>
          rows.every((other) => other === row || this.textAt(other, at) !== this.textAt(row, at)),
        );
        if (column !== undefined) return { project, where: { [names.get(column) ?? ""]: this.textAt(row, column) } };
      }
      return undefined;
    };
  }

  private textAt(row: Row, column: number = -1): string {
    return (this.given.get(row) ?? row).cells[column]?.text ?? "";
  }

  private apply(row: Row, column: number, correction: Correction): void {
    if (!this.given.has(row)) this.given.set(row, { ...row, cells: [...row.cells] });
    const [cell, indent] = [textCell(correction.is), row.cells[column]?.indent];
    row.cells[column] = cell && { ...cell, indent };
    this.made.push({ row, column, correction });
  }

  private passOver(correction: Correction, reason: string): void {
    const message = `${reason}, so this correction was not applied. Remove it if the file has changed.`;
    this.notes.warnings.push({
      message,
      code: "idlePatch",
      where: placeOfPart(["corrections", this.all.indexOf(correction)]),
    });
  }
}
