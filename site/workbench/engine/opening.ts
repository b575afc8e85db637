import { isPlanFile, isSameQuestion, previousIn, readPlanFile } from "../../../core/input/plan-file.ts";
import { preview, type Preview } from "../../../core/input/preview.ts";
import { Refusal } from "../../../core/input/refusal.ts";
import { readSetup } from "../../../core/input/setup-file.ts";
import type { Message } from "../../../core/instance/message.ts";
import { validate } from "../../../core/instance/validate.ts";
import type { Result } from "../../../core/run/result/result.ts";
import { type ReadOptions, withAnswer } from "../../../core/setup/options.ts";
import { packResult, type ReportData } from "../../report/data.ts";
import { dataIn } from "../../report/embedded.ts";
import { lookupsOf } from "../../report/lookups.ts";
import { unpackResult } from "../../report/unpack.ts";
import { shortened, type Viewed, viewFile } from "./reading.ts";

export interface Source {
  kind: "source";
  /** From a plan file: the name of the file inside it. */
  name?: string;
  /** Of a result or a report, these are its instance. */
  bytes: Uint8Array;
  options: ReadOptions;
  /** Neither the file nor a setup says what the columns mean, so the options are guessed. */
  isGuessed: boolean;
  /** The budgets among them that were made up. */
  guesses: string[];
  viewed: Viewed;
  /** The plan that came with the file, if one did. */
  result?: Result;
  data?: ReportData;
  /** That plan answers the question as the options put it. */
  isSolved?: boolean;
}

export type Opened = Source | { kind: "setup"; options: ReadOptions } | { kind: "refused"; errors: Message[] };

const DAMAGED: Opened = {
  kind: "refused",
  errors: [{ message: "This looks like a saved plan, but it holds none that can be read. Ask for it again." }],
};

/** Tells by its content whether a file is a list of projects, a setup, a plan file, a result or a report. */
export async function openFile(bytes: Uint8Array, given: ReadOptions = {}): Promise<Opened> {
  if (isPlanFile(bytes)) return openPlanFile(bytes);
  const text = (): string => new TextDecoder().decode(bytes);
  const start = new TextDecoder().decode(bytes.subarray(0, 200)).trimStart();
  if (/^<!doctype html/i.test(start)) {
    const [, data] = /<script[^<>]* id="data"[^<>]*>([^<]*)</.exec(text()) ?? [];
    if (data !== undefined) return openReport(data);
  }
  if (start.startsWith("{")) {
    const result = resultIn(text());
    if (result) return openRun(() => ({ data: packResult(result), result }));
    const { options } = readSetup(bytes);
    if (options) return { kind: "setup", options };
  }
  const [options, found] = await withLikelyOptions(bytes, given);
  // A choice of sheet or encoding may yet make it readable.
  const isHopeless = !found.checked.instance && !found.table && found.sheets.length < 2;
  if (isHopeless) return { kind: "refused", errors: found.checked.errors };
  const guesses = options === given ? [] : (options.limit ?? []);
  return { kind: "source", bytes, options, isGuessed: options !== given, guesses, viewed: shortened(found, 1) };
}

async function openPlanFile(file: Uint8Array): Promise<Opened> {
  try {
    const { source, setup: options, guesses, result: standing } = readPlanFile(file);
    const previous = standing && previousIn(standing);
    const viewed = await viewFile(source.bytes, options, 1, previous);
    const result = standing as Result | undefined;
    const data = result && packResult(result);
    if (data) lookupsOf(data).planAt(0);
    const { instance } = viewed.checked;
    const isSolved =
      data && previous && instance && guesses.length === 0 && isSameQuestion(previous.instance, instance);
    return { kind: "source", ...source, options, isGuessed: false, guesses, viewed, result, data, isSolved };
  } catch (error) {
    return error instanceof Refusal ? { kind: "refused", errors: error.messages } : DAMAGED;
  }
}

/** `text` is that of a report's #data element. */
export function openReport(text: string): Opened {
  return openRun(() => {
    // The history's links lead to pages that are not beside this one.
    const data = { ...dataIn(text), history: undefined };
    return { data, result: unpackResult(data) };
  });
}

/** The run's overrides and log go into the options, where they can be withdrawn and added to. */
function openRun(unpack: () => { data?: ReportData; result: Result }): Opened {
  try {
    const { data, result } = unpack();
    const checked = validate(result.instance);
    if (!checked.instance) return DAMAGED;
    if (data) lookupsOf(data).planAt(0);
    const { overrides, ...instance } = checked.instance;
    return {
      kind: "source",
      bytes: new TextEncoder().encode(JSON.stringify(instance)),
      options: { ...(overrides && { overrides }), ...(result.log && { log: result.log }) },
      isGuessed: false,
      guesses: [],
      viewed: { checked, sheets: [] },
      ...(data && { data, result, isSolved: true }),
    };
  } catch {
    return DAMAGED;
  }
}

function resultIn(text: string): Result | undefined {
  try {
    const data = text.includes('"front"') ? (JSON.parse(text) as Partial<Result>) : {};
    return data.front && data.run ? (data as Result) : undefined;
  } catch {
    return undefined;
  }
}

/** Adds the reader's proposal to a table that lacks a budget or an objective. What the file itself says stands. */
async function withLikelyOptions(bytes: Uint8Array, given: ReadOptions): Promise<[ReadOptions, Preview]> {
  const plain = await preview(bytes, given);
  const { table } = plain;
  if (!table || given.limit || table.columns.some(({ roles }) => roles.length > 0)) return [given, plain];
  const proposed = withAnswer(given, { options: table.proposal });
  const id = proposed.id ?? (proposed.merge === undefined ? likelyId(table, proposed.name) : undefined);
  const options = { ...proposed, ...(id && { id }) };
  return [options, await preview(bytes, options)];
}

/** A column of references such as "AB-7". Unlike row numbers, these keep a saved rule true of the next export. */
function likelyId({ columns, rows }: NonNullable<Preview["table"]>, name: string | undefined): string | undefined {
  if (columns.some(({ title }) => /^(project ?)?id$/i.test(title))) return undefined;
  const projects = rows.filter(({ kind }) => kind === "project");
  return columns.find(({ kind, flagName }, at) => {
    const texts = kind === "code" && flagName !== name ? projects.map(({ cells }) => cells[at] ?? "") : [""];
    return texts.every((text) => /\p{L}/u.test(text)) && new Set(texts).size === projects.length;
  })?.flagName;
}
