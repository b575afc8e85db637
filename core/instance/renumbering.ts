/** The keys that name one project, those that name several, and those that hold entries which do. */
const [ONE, SEVERAL, HOLDERS] = [["project"], ["projects", "fund", "exclude"], ["overrides"]];
export const NAMING_PARTS = ["rules", "interactions", "overrides", "scenarios"] as const;

type Naming = Partial<Record<(typeof NAMING_PARTS)[number], object[]>>;

/** The rules, interactions, overrides and scenarios of an instance or a setup, with each project that they name under its new id. */
export function renumbered<Holder extends Naming>(holder: Holder, idOf: (id: string) => string): Holder {
  const anew = (id: unknown): unknown => (typeof id === "string" ? idOf(id) : id);
  const valueOf = (key: string, value: unknown): unknown => {
    if (ONE.includes(key)) return anew(value);
    if (!Array.isArray(value)) return value;
    return HOLDERS.includes(key) ? value.map(entryOf) : SEVERAL.includes(key) ? value.map(anew) : value;
  };
  const entryOf = (entry: unknown): unknown =>
    entry instanceof Object
      ? Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, valueOf(key, value)]))
      : entry;
  const parts = NAMING_PARTS.flatMap((key) => (holder[key] ? [[key, holder[key].map(entryOf)] as const] : []));
  return { ...holder, ...Object.fromEntries(parts) };
}

/** The ids of the projects that one such entry names. */
export function idsNamedIn(entry: unknown): string[] {
  if (!(entry instanceof Object)) return [];
  return Object.entries(entry).flatMap(([key, value]: [string, unknown]) => {
    if (HOLDERS.includes(key)) return [value].flat().flatMap(idsNamedIn);
    return [...ONE, ...SEVERAL].includes(key) ? [value].flat().filter((id) => typeof id === "string") : [];
  });
}
