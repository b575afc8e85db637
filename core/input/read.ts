import { type Instance, labelOf } from "../instance/instance.ts";
import { givenIdsOf } from "../instance/matching.ts";
import { capped, type Locate, type Message, plural, textOfPlace } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import { textOf } from "../instance/text-of.ts";
import { type Checked, type Reading, type Review, validate } from "../validation/validate.ts";
import { applySetup } from "../setup/apply/apply.ts";
import { isFields } from "../setup/apply/draft.ts";
import type { Gone } from "../setup/apply/removal.ts";
import { layered } from "../setup/merging.ts";
import { messageOf, type Note } from "../setup/note.ts";
import type { Statement } from "../setup/setup.ts";
import { settledBy } from "../setup/successors.ts";
import { NO_TABLE, type Vocabulary } from "../setup/vocabulary.ts";
import { inTableTerms } from "./advice/table-terms.ts";
import { emptyNotes, type Notes, summarise } from "./notes.ts";
import { parse, type ReadNotes } from "./parse.ts";
import { continuing, isPlanFile, previousIn, readPlanFile } from "./plan-file.ts";
import { markTotals } from "./projects/compat/unmarked-totals.ts";
import { copyToTotals } from "./projects/total-limits.ts";
import { Refusal } from "./refusal.ts";
import { repeating } from "./repeating.ts";
import type { StoredResult } from "./stored-result.ts";

const MOST_SKIPPED = 1000;

/** What else a reading may need to know. */
export interface Circumstances {
  /** The file's name, for the commands that messages propose. */
  file?: string;
  /** It takes the place of a plan file's own standing plan. */
  previous?: Previous;
  /** The part of the statement that came as flags of one command, which have no order. */
  typed?: Statement;
}

export interface Read {
  checked: Checked;
  /** That of the file's table, against which the statement was read. */
  vocabulary: Vocabulary;
  /** Where the file is a result: that result, whose run `checked` repeats. */
  stored?: StoredResult;
}

/** Reads a file of any supported format, told by its content, as the statement says, and hands it to the one validator. */
export async function read(
  bytes: Uint8Array,
  statement: Statement,
  { file, previous, typed }: Circumstances = {},
): Promise<Read> {
  const notes: ReadNotes = { ...emptyNotes(), file, typed };
  const checked = await (isPlanFile(bytes) ? readPlan : readNoting)(bytes, statement, notes, previous);
  const { vocabulary = NO_TABLE, stored } = notes;
  return stored ? { checked: repeating(stored, checked), vocabulary, stored } : { checked, vocabulary };
}

async function readPlan(bytes: Uint8Array, given: Statement, notes: ReadNotes, previous?: Previous): Promise<Checked> {
  try {
    const { source, statement: own, result } = readPlanFile(bytes);
    const statement = layered(own, given);
    const checked = await readNoting(source.bytes, statement, notes, previous ?? (result && previousIn(result)));
    return continuing(previous ? undefined : result, statement(notes.vocabulary ?? NO_TABLE), checked);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errors: error.messages, warnings: [] };
  }
}

/** Reads any file but a plan file, for a caller that also wants the notes: each faulty cell, and what each row was taken for. */
export async function readNoting(
  bytes: Uint8Array,
  statement: Statement,
  notes: ReadNotes,
  standing?: Previous,
): Promise<Checked> {
  const limited = (list: Note[]): Message[] => capped(summarise(list), (note) => messageOf(note, notes.vocabulary));
  notes.toRoll = standing;
  try {
    const { data, setup, leftOut = [], ...parsed } = await parse(bytes, statement, notes);
    if (isFields(data)) markTotals(data, notes.own);
    // A result's instance still says "roll" once that is done. Only a setup can ask for it again.
    const mayRoll = standing !== undefined && (!notes.stored || setup.search?.roll === true);
    const applied = applySetup(data, parsed.locate, setup, leftOut, notes, mayRoll);
    const { locate, places: kept = [], overruled } = applied;
    notes.overruled = overruled;
    const previous = standing && settledBy(setup, standing);
    for (const column of notes.columns) column.cells &&= kept.map((at) => column.cells?.[at] ?? null);
    notes.reviews = withoutAuthors(
      kept.map((at, j) => [...(notes.reviews?.[at] ?? []), ...(applied.reviews?.[j] ?? [])]),
    );
    if (isFields(data)) copyToTotals(data, notes.measures?.resources ?? []);
    const checked = {
      ...validate(
        data,
        locate,
        previous && mayRoll ? withIncomplete(previous, leftOut) : undefined,
        notes.survey && inTableTerms,
      ),
      ...(previous && { previous }),
      ...(setup.log && { log: setup.log }),
    };
    // A cell that the reader refused is not blamed a second time.
    const blamed = new Set(notes.errors.map(({ where }) => textOfPlace(where)));
    const errors = [...limited(notes.errors), ...checked.errors.filter(({ where }) => !where || !blamed.has(where))];
    const warnings = [...limited(notes.warnings), ...(notes.errors.length > 0 ? [] : checked.warnings)];
    const places = notes.survey && checked.instance && { places: placesIn(checked.instance, locate) };
    return errors.length > 0
      ? { errors, warnings, reading: readingOf(notes, false) }
      : { ...checked, ...places, warnings, reading: readingOf(notes, true) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const errors = limited([...error.notes, ...notes.errors]);
    return { errors, warnings: limited(notes.warnings), ...(notes.survey && { reading: readingOf(notes, false) }) };
  }
}

/** In the file's order, the second review of each project could all be one person's. Undefined where there are none. */
function withoutAuthors(byProject: Review[][]): Review[][] | undefined {
  const sorted = byProject.map((reviews) =>
    reviews
      .filter((review) => Object.keys(review).length > 0)
      .sort((a, b) => Number(textOf(a) > textOf(b)) - Number(textOf(a) < textOf(b))),
  );
  return sorted.some(({ length }) => length > 0) ? sorted : undefined;
}

function withIncomplete(previous: Previous, leftOut: Gone[]): Previous {
  const rows = leftOut.filter(({ isIncomplete }) => isIncomplete);
  const [ids, labels] = [new Set(rows.map(({ id }) => id)), new Set(rows.map(({ label }) => label))];
  const isGiven = givenIdsOf(previous.instance);
  const incomplete = previous.instance.projects.flatMap((was) =>
    (isGiven(was.id) ? ids.has(was.id) : labels.has(labelOf(was))) ? was.id : [],
  );
  return { ...previous, incomplete };
}

/** A conflict is found long after the file is closed, and "rules[3]" would mean nothing to someone with a table. */
function placesIn(instance: Instance, locate: Locate): Checked["places"] {
  const placesOf = (key: "resources" | "shares" | "rules", ...inner: string[]): string[] =>
    instance[key].map((_, at) => textOfPlace(locate([key, at, ...inner])));
  return { resources: placesOf("resources", "max"), shares: placesOf("shares"), rules: placesOf("rules") };
}

function readingOf(
  { source = { format: "json" }, columns, reviews, skipped, reconciliation, doubts = [] }: Notes,
  hasInstance: boolean,
): Reading {
  const listed = skipped
    .toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0))
    .slice(0, MOST_SKIPPED)
    .map((note) => messageOf(note));
  if (skipped.length > listed.length)
    listed.push({ message: `And ${plural(skipped.length - listed.length, "more row")}.` });
  return {
    ...source,
    columns: hasInstance ? columns : columns.map(({ name, role }) => ({ name, role })),
    ...(hasInstance && reviews && { reviews }),
    skipped: listed,
    ...(reconciliation && { reconciliation }),
    ...(doubts.length > 0 && { doubts }),
  };
}
