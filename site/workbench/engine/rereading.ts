import { decodeText } from "../../../core/input/files/encoding.ts";
import { preview } from "../../../core/input/preview.ts";
import { read } from "../../../core/input/read.ts";
import { Refusal } from "../../../core/input/refusal.ts";
import { readSetup } from "../../../core/input/setup-file.ts";
import type { Message } from "../../../core/instance/message.ts";
import { isFields } from "../../../core/setup/apply/draft.ts";
import { extended } from "../../../core/setup/merging.ts";
import { type Setup, tidied, withEach } from "../../../core/setup/setup.ts";
import { hasMeasures, withLikelySetup } from "./guessing.ts";

/** What parts the words of a text file, in any encoding that keeps ASCII as it is. */
const BETWEEN_WORDS = /([ \t\r\n,;|"]+)/;

/** What a setup says of no one table. */
const LASTING = [
  "title",
  "log",
  "search",
  "preferences",
  "rule",
  "atLine",
  "criteria",
  "reviews",
  "encoding",
  "decimal",
  "sheet",
] as const;

/**
 * The setup for the same file under another encoding, or for another of its sheets. It stays as it is, with its titles and
 * values as they are now spelt. Only for a sheet that lacks its columns are the roles guessed afresh.
 */
export async function rereadFile(
  bytes: Uint8Array,
  before: Setup,
  change: Pick<Setup, "encoding"> | Pick<Setup, "sheet">,
): Promise<{ setup: Setup } | { errors: Message[] }> {
  let setup: Setup = tidied({ ...before, ...change });
  try {
    if ("encoding" in change) setup = respelt(setup, respellingsOf(bytes, before.encoding, change.encoding)) as Setup;
  } catch (error) {
    if (error instanceof Refusal) return { errors: error.messages };
    throw error;
  }
  if ("sheet" in change) setup = withEach(setup, "join", (name) => (name === change.sheet ? undefined : name));
  const { errors } = (await read(bytes, () => setup)).checked;
  const lacksColumns = "sheet" in change && errors.some(({ code }) => code === "unknownColumn");
  if (hasMeasures(setup) && !lacksColumns) return { setup };
  const lasting: Setup = lacksColumns ? Object.fromEntries(LASTING.map((key) => [key, setup[key]])) : setup;
  return { setup: tidied((await withLikelySetup(bytes, () => tidied(lasting))).found.setup) };
}

/** The setup with a setup file's entries added. */
export async function withSetupFile(bytes: Uint8Array, setup: Setup, setupFile: Uint8Array): Promise<Setup> {
  const { statement = (): Setup => ({}) } = readSetup(setupFile);
  return (await preview(bytes, (vocabulary) => extended(setup, statement(vocabulary)))).setup;
}

/** Each word of the file that the new encoding spells otherwise. It throws if the file is not valid in that one. */
function respellingsOf(bytes: Uint8Array, from: string | undefined, to: string | undefined): Map<string, string> {
  const wordsIn = (encoding: string | undefined): string[] => decodeText(bytes, encoding).text.split(BETWEEN_WORDS);
  const after = wordsIn(to);
  try {
    const before = wordsIn(from);
    return new Map(
      before.length === after.length
        ? before.flatMap((word, at) => (word === after[at] ? [] : [[word, after[at]]]))
        : [],
    );
  } catch {
    // It could not be read before, so the setup has none of its words.
    return new Map();
  }
}

function respelt(value: unknown, spellings: Map<string, string>): unknown {
  const anew = (text: string): string =>
    text
      .split(BETWEEN_WORDS)
      .map((word) => spellings.get(word) ?? word)
      .join("");
  if (typeof value === "string") return anew(value);
  if (Array.isArray(value)) return value.map((each) => respelt(each, spellings));
  if (!isFields(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [anew(key), respelt(each, spellings)]));
}
