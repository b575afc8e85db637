import { own } from "../instance/instance.ts";
import { formatPath, type NamedPlace, type Path, type Place } from "../instance/message.ts";
import { flagOf, printEntry } from "./flags/printing.ts";
import { type EntryOf, isSettingKey, type SettingKey, settingOf } from "./settings.ts";
import { describeEntry, entriesOf, type Misspelt, type Setup, tidied, withEntries } from "./setup.ts";

/** Where an entry of a setting was given. Without an entry, it is the setting as a whole. */
export function placeOfSetting<Key extends SettingKey>(key: Key, entry?: EntryOf<Key>): NamedPlace {
  const { title, syntax } = settingOf(key);
  if (entry === undefined || !syntax) return { words: `--${flagOf(key)}`, plainWords: `“${title}”`, setting: key };
  const text = printEntry(key, entry);
  return { words: `--${flagOf(key)} ${text}`, plainWords: `“${describeEntry(key, entry)}”`, setting: key, entry: text };
}

export function placeOfMisspelt({ setting, text }: Misspelt): NamedPlace {
  const plainWords = `“${settingOf(setting).title}: ${text}”`;
  return { words: `--${flagOf(setting)} ${text}`, plainWords, setting, entry: text };
}

/** Each entry of a setting, with its place. */
export function placedEntries<Key extends SettingKey>(setup: Setup, key: Key): [EntryOf<Key>, NamedPlace][] {
  return entriesOf(setup, key).map((entry) => [entry, placeOfSetting(key, entry)]);
}

/** A place among the setup's parts, such as `["rules", 2, "count"]`. */
export function placeOfPart(path: Path): NamedPlace {
  const [setting, at] = path;
  const place = { words: inSetup(formatPath(path)), setting: String(setting) };
  return typeof at === "number"
    ? { ...place, at, plainWords: `number ${at + 1} of your ${setting}` }
    : { ...place, plainWords: "your set-up" };
}

export function inSetup(where: string | undefined): string {
  return where ? `the setup, ${where}` : "the setup";
}

/** The setup without what stands at this place. Undefined if nothing of the setup does. */
export function withoutPlace(setup: Setup, { setting = "", entry, at }: Place): Setup | undefined {
  const misspelt = setup.misspelt?.filter((each) => each.setting !== setting || each.text !== entry);
  if (misspelt?.length !== setup.misspelt?.length) return tidied({ ...setup, misspelt });
  if (isSettingKey(setting)) {
    const entries = entriesOf(setup, setting);
    const others = entries.filter((each) => entry !== undefined && printEntry(setting, each) !== entry);
    return others.length < entries.length ? withEntries(setup, setting, others) : undefined;
  }
  const part: unknown = own(setup as Record<string, unknown>, setting);
  if (part === undefined) return undefined;
  return tidied({ ...setup, [setting]: Array.isArray(part) && at !== undefined ? part.toSpliced(at, 1) : undefined });
}
