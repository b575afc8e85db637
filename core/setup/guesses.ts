import type { Guessable, Limit } from "./entries.ts";
import { type Setup, tidied, withEach } from "./setup.ts";

/** The lists whose entries may hold amounts that Outrank made up. */
export const GUESSABLE = ["limit", "share", "resources"] as const;

export function guessablesIn(setup: Setup, key: (typeof GUESSABLE)[number]): Guessable[] {
  return setup[key] ?? [];
}

/** Whether the setup holds an amount that the user has neither given nor accepted. */
export function hasGuesses(setup: Setup): boolean {
  return GUESSABLE.some((key) => guessablesIn(setup, key).some(({ guessed }) => guessed));
}

/** The setup with each of its limits marked as made up. */
export function asGuessed(setup: Setup): Setup {
  return withEach(setup, "limit", (limit): Limit => ({ ...limit, guessed: true }));
}

export function withGuessesAccepted(setup: Setup): Setup {
  const lists = GUESSABLE.map((key) => [key, guessablesIn(setup, key).map(({ guessed: _guessed, ...entry }) => entry)]);
  return tidied({ ...setup, ...Object.fromEntries(lists) });
}
