import * as v from "valibot";
import { optionsOf, statementOf } from "../setup/flags/options.ts";
import { GUESSABLE, guessablesIn, hasGuesses } from "../setup/guesses.ts";
import type { Setup, Statement } from "../setup/setup.ts";
import type { Vocabulary } from "../setup/vocabulary.ts";

/** A setup file has no word for a guess, so a plan file's manifest says which amounts the user has yet to accept. */
export const guessesSchema = v.object({
  /** The entries of the setup's `limit` and `share` that hold any. Release 01b5a87 wrote only this. */
  guesses: v.optional(v.array(v.string()), []),
  /** For each list, and each of its entries: all of its amounts, those at these places, or none. */
  guessed: v.optional(
    v.record(v.picklist(GUESSABLE), v.array(v.nullable(v.union([v.literal(true), v.array(v.number())])))),
  ),
});

type Guesses = v.InferOutput<typeof guessesSchema>;

export function guessesOf(setup: Setup, vocabulary: Vocabulary | undefined): Guesses {
  if (!hasGuesses(setup)) return { guesses: [] };
  const options = optionsOf(setup, vocabulary);
  const marks = GUESSABLE.map((key) => [key, guessablesIn(setup, key).map(({ guessed }) => guessed ?? null)]);
  return {
    guesses: (["limit", "share"] as const).flatMap(
      (key) => options[key]?.filter((_, at) => setup[key]?.[at]?.guessed) ?? [],
    ),
    guessed: Object.fromEntries(marks),
  };
}

/** The statement, with the entries marked that the manifest says are guesses. */
export function withGuesses(statement: Statement, { guesses, guessed }: Guesses): Statement {
  return (vocabulary) => {
    const setup = statement(vocabulary);
    const listed = statementOf({ limit: guesses, share: guesses })(vocabulary);
    const marked = GUESSABLE.filter((key) => setup[key]).map((key) => {
      const whole = new Set(guessablesIn(listed, key).map((entry) => JSON.stringify(entry)));
      const entries = guessablesIn(setup, key).map((entry, at) => {
        const mark = guessed ? guessed[key]?.[at] : whole.has(JSON.stringify(entry));
        return mark ? { ...entry, guessed: mark } : entry;
      });
      return [key, entries];
    });
    return { ...setup, ...Object.fromEntries(marked) };
  };
}

/** What messages call each entry that is still a guess. */
export function guessedIn(setup: Setup): string[] {
  const { guesses } = guessesOf(setup, undefined);
  return [...guesses, ...(setup.resources ?? []).flatMap(({ id, guessed }) => (guessed ? `of ${String(id)}` : []))];
}
