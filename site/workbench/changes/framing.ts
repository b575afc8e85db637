import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import type { Fields } from "../../../core/setup/apply/draft.ts";
import type { OwnSetup } from "../../../core/setup/own.ts";
import type { EntryOf, SettingKey } from "../../../core/setup/settings.ts";
import { type Setup, tidied, withEach, withEntry } from "../../../core/setup/setup.ts";

/** A setup, with what is known of the file that it is for. Every control is drawn from this alone. */
export interface Framing {
  setup: Setup;
  /** None for a JSON file. */
  columns: PreviewColumn[];
  own: OwnSetup;
}

/** One thing that the user does, and one step of Undo. It is given the latest setup, so it cannot write back a stale one. */
export type Action = (framing: Framing) => Setup;

/** Does each action on the outcome of the one before. */
export function inTurn(...actions: Action[]): Action {
  return (framing) => actions.reduce((setup, action) => action({ ...framing, setup }), framing.setup);
}

/** Sets a setting that is given once, or with undefined takes it away. */
export function setting<Key extends keyof Setup>(key: Key, value: Setup[Key]): Action {
  return ({ setup }) => tidied({ ...setup, [key]: value });
}

export function adding<Key extends SettingKey>(key: Key, entry: EntryOf<Key>): Action {
  return ({ setup }) => withEntry(setup, key, entry);
}

/** Changes one entry of a setting. Undefined takes it out. */
export function changing<Key extends SettingKey>(
  key: Key,
  at: number,
  change: (entry: EntryOf<Key>) => EntryOf<Key> | undefined,
): Action {
  return ({ setup }) => withEach(setup, key, (entry, place) => (place === at ? change(entry) : entry));
}

export function removing(key: SettingKey, at: number): Action {
  return changing(key, at, () => undefined);
}

/** Sets keys of the search. Undefined gives one back to the file. */
export function searching(keys: Fields): Action {
  return ({ setup }) => {
    const search = Object.entries({ ...setup.search, ...keys }).filter(([, value]) => value !== undefined);
    return tidied({ ...setup, search: Object.fromEntries(search) });
  };
}
