import { type Fields, isFields } from "../../../core/setup/apply/draft.ts";
import type { PartKey } from "../../../core/setup/parts.ts";
import { type Setup, tidied } from "../../../core/setup/setup.ts";
import { folded } from "../../../core/setup/text.ts";

type MeasurePart = "objectives" | "resources";

/** What the setup's own entries for an objective or a resource say. These come out on top of the settings and the file. */
export function fieldsOf(setup: Setup, part: MeasurePart, id: string): Fields {
  return Object.assign({}, ...(setup[part] ?? []).filter((entry) => isSameId(entry.id, id))) as Fields;
}

/** The reader takes an id in any case or spacing. */
export function isSameId(given: unknown, id: string): boolean {
  return typeof given === "string" && folded(given) === folded(id);
}

/** Sets some keys of one objective or resource, over what the file says. An undefined value gives the key back to the file. */
export function withFields(setup: Setup, part: MeasurePart, id: string, fields: Fields): Setup {
  const merged = Object.entries({ ...fieldsOf(setup, part, id), ...fields, id }).filter(
    ([, value]) => value !== undefined,
  );
  const others = (setup[part] ?? []).filter((entry) => !isSameId(entry.id, id));
  return tidied({ ...setup, [part]: merged.length > 1 ? [...others, { id, ...Object.fromEntries(merged) }] : others });
}

export function withPart(setup: Setup, part: PartKey, entry: object): Setup {
  return { ...setup, [part]: [...(setup[part] ?? []), entry] };
}

export function withoutPart(setup: Setup, part: PartKey, at: number): Setup {
  return tidied({ ...setup, [part]: setup[part]?.toSpliced(at, 1) });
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
export function withoutMentions(setup: Setup, part: MeasurePart, id: string): Setup {
  const lists = (Object.entries(MENTIONS[part]) as [PartKey, string][]).map(([list, key]) => [
    list,
    setup[list]?.map((entry: Fields) => {
      const amounts = entry[key];
      if (!isFields(amounts)) return entry;
      return { ...entry, [key]: Object.fromEntries(Object.entries(amounts).filter(([each]) => !isSameId(each, id))) };
    }),
  ]);
  return tidied({
    ...setup,
    ...Object.fromEntries(lists),
    [part]: setup[part]?.filter((entry) => !isSameId(entry.id, id)),
  });
}
