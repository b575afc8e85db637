import type { ColumnName } from "./entries.ts";
import type { Parts } from "./parts.ts";
import { type EntryOf, type KeyOf, SETTING_KEYS, type SettingKey, settingOf } from "./settings.ts";
import type { Vocabulary } from "./vocabulary.ts";

type Settings = {
  [Key in SettingKey]?: Key extends KeyOf<"many"> ? EntryOf<Key>[] : EntryOf<Key>;
};

/** A flag's value that is not in its form. It is kept as it came, so that nothing is lost, and refuses the reading. */
export interface Misspelt {
  setting: SettingKey;
  text: string;
}

/**
 * All that the user has said about a file: what its columns mean, the limits, objectives, shares, filters and periods, and
 * the patches to its projects. It is plain data, and is never changed in place.
 */
export interface Setup extends Settings, Parts {
  misspelt?: Misspelt[];
}

/** A setup that is still in flags. Those can only be split once the table's own words are known. */
export type Statement = (vocabulary: Vocabulary) => Setup;

/** A setting's entries. One that is given once has its value as its only entry. */
export function entriesOf<Key extends SettingKey>(setup: Setup, key: Key): EntryOf<Key>[] {
  const value = setup[key];
  if (value === undefined || value === false) return [];
  return (settingOf(key).kind === "many" ? value : [value]) as EntryOf<Key>[];
}

/** The setup with just these entries for a setting. */
export function withEntries<Key extends SettingKey>(setup: Setup, key: Key, entries: EntryOf<Key>[]): Setup {
  const value = settingOf(key).kind === "many" && entries.length > 0 ? entries : entries.at(-1);
  return tidied({ ...setup, [key]: value });
}

export function withEntry<Key extends SettingKey>(setup: Setup, key: Key, entry: EntryOf<Key>): Setup {
  return withEntries(setup, key, [...entriesOf(setup, key), entry]);
}

/** The setup with each entry of a setting as `change` gives it. Undefined takes one out. */
export function withEach<Key extends SettingKey>(
  setup: Setup,
  key: Key,
  change: (entry: EntryOf<Key>, at: number) => EntryOf<Key> | undefined,
): Setup {
  const changed = entriesOf(setup, key).map(change);
  return withEntries(
    setup,
    key,
    changed.filter((entry) => entry !== undefined),
  );
}

/** Without the keys that say nothing, which would only clutter a saved setup. */
export function tidied(setup: Setup): Setup {
  const saysSomething = (value: unknown): boolean =>
    value instanceof Object
      ? Object.values(value).some((each) => each !== undefined)
      : value !== undefined && value !== false;
  return Object.fromEntries(Object.entries(setup).filter(([, value]) => saysSomething(value)));
}

/** Without the entries that have only been begun. This is what is read, and what is saved. */
export function inForce(setup: Setup): Setup {
  return SETTING_KEYS.reduce((kept, key) => {
    const isIdle = (entry: unknown): boolean => settingOf(key).syntax?.isIdle?.(entry) ?? false;
    return entriesOf(kept, key).some(isIdle)
      ? withEach(kept, key, (entry) => (isIdle(entry) ? undefined : entry))
      : kept;
  }, setup);
}

/** Every name by which these settings call a column. */
export function columnsNamed(setup: Setup, keys: readonly SettingKey[] = SETTING_KEYS): ColumnName[] {
  return keys.flatMap((key) => entriesOf(setup, key).flatMap((entry) => settingOf(key).syntax?.columns?.(entry) ?? []));
}

/** An entry as a page names it, such as "Low estimates: Cost, from Minimum". */
export function describeEntry<Key extends SettingKey>(key: Key, entry: EntryOf<Key>): string {
  const { title, syntax } = settingOf(key);
  return syntax ? `${title}: ${syntax.describe(entry)}` : title;
}
