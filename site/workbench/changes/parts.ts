import type { ReadOptions } from "../../../core/setup/options.ts";

export type Listed = "rules" | "interactions" | "shares" | "scenarios" | "stakeholders" | "decisions" | "overrides";

/** Sets some keys of one objective or resource, over what the file says. An undefined value gives the key back to the file. */
export function withFields(
  options: ReadOptions,
  part: "objectives" | "resources",
  id: string,
  fields: Record<string, unknown>,
): ReadOptions {
  const entries = options[part] ?? [];
  const merged = Object.entries({ id, ...entries.find((entry) => entry.id === id), ...fields });
  const entry = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
  return { ...options, [part]: [...entries.filter((each) => each.id !== id), entry] };
}

export function withEntry(options: ReadOptions, part: Listed, entry: object): ReadOptions {
  return { ...options, [part]: [...(options[part] ?? []), entry] };
}

export function withoutEntry(options: ReadOptions, part: Listed, at: number): ReadOptions {
  return { ...options, [part]: options[part]?.toSpliced(at, 1) };
}

/** Such as "scenario-3", after the entries that there are. */
export function unusedId(kind: string, entries: { id?: string }[]): string {
  let number = entries.length + 1;
  while (entries.some(({ id }) => id === `${kind}-${number}`)) number++;
  return `${kind}-${number}`;
}

/** The setup's lists that name objectives or resources, and the key under which each does. */
const MENTIONS = {
  objectives: { interactions: "values", scenarios: "weights", stakeholders: "weights" },
  resources: { interactions: "costs", scenarios: "limits" },
} as const;

/** Takes out all that the setup's lists say of an objective or a resource, which would be errors once it is gone. */
export function withoutMentions(
  options: ReadOptions,
  part: keyof typeof MENTIONS,
  isIt: (id: string) => boolean,
): ReadOptions {
  const lists = (Object.entries(MENTIONS[part]) as [Listed, string][]).map(([list, key]) => [
    list,
    options[list]?.map((entry: Record<string, unknown>) => {
      const amounts = entry[key];
      if (!(amounts instanceof Object)) return entry;
      return { ...entry, [key]: Object.fromEntries(Object.entries(amounts).filter(([id]) => !isIt(id))) };
    }),
  ]);
  return { ...options, ...Object.fromEntries(lists), [part]: options[part]?.filter(({ id }) => !isIt(String(id))) };
}

/** Without the keys that say nothing, which would only clutter a saved setup. */
export function tidied(options: ReadOptions): ReadOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => (Array.isArray(value) ? value.length : value)),
  );
}

type Correction = NonNullable<ReadOptions["corrections"]>[number];

/** A cell, and how to find it again in another export: by its project and column, where its row can be told by more than its place. */
export type Place = Omit<Correction, "was" | "is"> & { cell: string };

export function correctionAt(
  { corrections }: ReadOptions,
  { cell, project, column, where }: Place,
): Correction | undefined {
  const keyOf = (each: Omit<Correction, "was" | "is">): string =>
    JSON.stringify([each.project, each.column, each.where]);
  return corrections?.find((each) =>
    each.project === undefined ? each.cell === cell : keyOf(each) === keyOf({ project, column, where }),
  );
}

/** `shown` may itself be a correction. Typing the file's own text again takes the correction back. */
export function withCorrection(options: ReadOptions, place: Place, shown: string, is: string): ReadOptions {
  const earlier = correctionAt(options, place);
  const was = earlier?.was ?? shown;
  const others = options.corrections?.filter((each) => each !== earlier) ?? [];
  const { cell, ...following } = place;
  const correction = { ...(following.project === undefined ? { cell } : following), was, is };
  return { ...options, corrections: was === is ? others : [...others, correction] };
}
