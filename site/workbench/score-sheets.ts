import { listOf, type Message, quote } from "../../core/instance/message.ts";
import type { FilledSheet } from "../../core/input/score-sheet.ts";
import type { ScoreRow } from "../../core/setup/scoring.ts";
import type { Action } from "./changes/framing.ts";
import { isSameId } from "./changes/parts.ts";
import { reviewersIn, takingRows } from "./changes/scoring.ts";
import type { Store } from "./store.ts";

export interface Dropped {
  name: string;
  bytes: Uint8Array;
}

/** What taking some files as score sheets comes to: a change and a line about each sheet, or else why none is taken. */
export type Taking = { action: Action; notes: string[] } | { errors: Message[] };

/** Undefined where none of the files is a score sheet for the open plan's criteria. */
export async function takingSheets({ state, engine }: Store, files: Dropped[]): Promise<Taking | undefined> {
  const { setup, understood } = state;
  if (!setup.criteria) return undefined;
  const list = { projects: understood?.projects ?? [], rowIds: understood?.rowIds };
  const sheets: (FilledSheet | undefined)[] = [];
  for (const { bytes } of files) sheets.push(await engine.ask("readScoreSheet", bytes, setup.criteria, list));
  if (sheets.every((sheet) => !sheet)) return undefined;
  if (!understood) return { errors: [{ message: "The list of projects cannot be read as it is. Mend that first." }] };

  const [rows, notes, errors]: [ScoreRow[], string[], Message[]] = [[], [], []];
  const earlier = reviewersIn(setup);
  files.forEach(({ name: file }, at) => {
    const sheet = sheets[at];
    const refuse = (message: string, where?: string): void =>
      void errors.push({ message, where: [file, where].filter(Boolean).join(", ") });
    if (!sheet) return refuse(NO_SHEET);
    for (const { message, where } of sheet.errors) refuse(message, where);
    if (sheet.rows.length + sheet.errors.length === 0) refuse("It has no score for any project in the list.");
    const own = sheet.rows.map((row) => ({ ...row, reviewer: row.reviewer || file.replace(/\.\w+$/, "") }));
    const isUnnamed = sheet.rows.some(({ reviewer }) => !reviewer);
    for (const reviewer of reviewersIn({ reviews: own })) {
      const isIt = (other: string): boolean => isSameId(other, reviewer);
      if (reviewersIn({ reviews: rows }).some(isIt))
        refuse(`Another of these sheets is from ${quote(reviewer)} too. Take one of them.`);
      // Two people may each send back the sheet under the name that it went out with.
      else if (isUnnamed && earlier.some(isIt))
        refuse(
          `It names no reviewer, and there is a sheet called ${quote(reviewer)} already. Write the reviewer's name in it, or remove the earlier one.`,
        );
      else if (earlier.some(isIt)) notes.push(`The sheet from ${reviewer} takes the place of their earlier one.`);
    }
    if (sheet.strays.length > 0)
      notes.push(
        `${file} has scores for ${listOf(sheet.strays.map(quote), 5)}, which the list does not have. Those were not taken.`,
      );
    rows.push(...own);
  });
  return errors.length > 0 ? { errors } : { action: takingRows(rows), notes };
}

export const NO_SHEET =
  "It has no column for any of the criteria, such as “Need (1 to 5)”. Use the sheet that this page saves, and keep its titles.";
