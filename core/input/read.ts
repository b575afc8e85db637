import type { Instance } from "../instance/instance.ts";
import { capped, type Locate, type Message, plural } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import { type Checked, type Reading, validate } from "../instance/validate.ts";
import { listedFlags } from "../setup/command.ts";
import { overrideOptions, type ReadOptions } from "../setup/options.ts";
import { inTableTerms } from "./advice/table-terms.ts";
import { emptyNotes, messageOf, type Note, type Notes, summarise } from "./notes.ts";
import { parse, type ReadNotes } from "./parse.ts";
import { overlayParts } from "./parts.ts";
import { editProjects } from "./plan-file-edits.ts";
import { continuing, isPlanFile, previousIn, readPlanFile } from "./plan-file.ts";
import { copyToTotals } from "./projects/total-limits.ts";
import { Refusal } from "./refusal.ts";
import { checkOptions } from "./setup-file.ts";

const MOST_SKIPPED = 1000;

/**
 * Reads a file of any supported format, told by its content, and hands it to the one validator. `file` is its name, for
 * the commands that messages propose. The `previous` plan takes the place of a plan file's own. `typed` are those of the
 * options that came as flags of one command, which have no order.
 */
export async function read(
  bytes: Uint8Array,
  options: ReadOptions = {},
  file?: string,
  previous?: Previous,
  typed: ReadOptions = {},
): Promise<Checked> {
  const notes: Notes = { ...emptyNotes(), file, typed: new Set(listedFlags(typed)) };
  if (!isPlanFile(bytes)) return readNoting(bytes, options, notes, previous);
  try {
    const planFile = readPlanFile(bytes);
    const { options: given, errors } = checkOptions(options);
    if (!given) throw new Refusal(...errors);
    const merged = overrideOptions(planFile.setup, given);
    const standing = previous ?? (planFile.result && previousIn(planFile.result));
    const checked = await readNoting(planFile.source.bytes, merged, notes, standing);
    return continuing(previous ? { ...planFile, result: undefined } : planFile, merged, checked);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errors: error.messages, warnings: [] };
  }
}

/** The same, for a caller that also wants the notes: each faulty cell, and what each row was taken for. */
export async function readNoting(
  bytes: Uint8Array,
  given: ReadOptions,
  notes: ReadNotes,
  previous?: Previous,
): Promise<Checked> {
  const limited = (list: Note[]): Message[] => capped(summarise(list), (message) => message);
  try {
    const { options, errors: misspelt } = checkOptions(given);
    if (!options) throw new Refusal(...misspelt);
    const parsed = await parse(bytes, options, notes);
    const overlay = (): Locate => overlayParts(parsed.data, parsed.locate, parsed.options ?? options, notes);
    const locate = editProjects(parsed.data, options, notes, overlay);
    copyToTotals(parsed.data, notes.measures?.resources ?? []);
    const validated = validate(parsed.data, locate, previous);
    const checked = {
      ...(notes.survey ? inTableTerms(validated) : validated),
      ...(previous && { previous }),
      ...(options.log && { log: options.log }),
    };
    // A cell that the reader refused is not blamed a second time.
    const blamed = new Set(notes.errors.map(({ where }) => where));
    const errors = [...limited(notes.errors), ...checked.errors.filter(({ where }) => !where || !blamed.has(where))];
    const warnings = [...limited(notes.warnings), ...(notes.errors.length > 0 ? [] : checked.warnings)];
    const places = notes.survey && checked.instance && { places: placesIn(checked.instance, locate) };
    return errors.length > 0
      ? { errors, warnings, reading: readingOf(notes, false) }
      : { ...checked, ...places, warnings, reading: readingOf(notes, true) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const errors = limited([...error.messages, ...notes.errors]);
    return { errors, warnings: limited(notes.warnings), ...(notes.survey && { reading: readingOf(notes, false) }) };
  }
}

/** A conflict is found long after the file is closed, and "rules[3]" would mean nothing to someone with a table. */
function placesIn(instance: Instance, locate: Locate): Checked["places"] {
  const placesOf = (key: "resources" | "shares" | "rules", ...inner: string[]): string[] =>
    instance[key].map((_, at) => locate([key, at, ...inner]) ?? "");
  return { resources: placesOf("resources", "max"), shares: placesOf("shares"), rules: placesOf("rules") };
}

function readingOf(
  { source = { format: "json" }, columns, skipped, doubts = [] }: Notes,
  hasInstance: boolean,
): Reading {
  const listed = skipped
    .toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0))
    .slice(0, MOST_SKIPPED)
    .map(messageOf);
  if (skipped.length > listed.length)
    listed.push({ message: `And ${plural(skipped.length - listed.length, "more row")}.` });
  return {
    ...source,
    columns: hasInstance ? columns : columns.map(({ name, role }) => ({ name, role })),
    skipped: listed,
    ...(doubts.length > 0 && { doubts }),
  };
}
