import { own } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import type { Grid, Value } from "./grid.ts";

const OUR_TITLES = ["id", "name", "description", "status", "baseline", "projects", "min", "max"];

/** An instance as the sheets of a workbook that reads back as the same instance. */
export function instanceGrids(input: InstanceInput): Grid[] {
  const { objectives, resources, projects, shares = [], interactions = [], rules = [] } = input;
  const groupings = [...new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
  const taken = [...OUR_TITLES, ...groupings, ...[...objectives, ...resources].map(({ id }) => id)].map((title) =>
    title.toLowerCase(),
  );
  const titleOf = (prefix: string, id: string): string =>
    taken.filter((title) => title === id.toLowerCase()).length > 1 ? `${prefix}:${id}` : id;
  const amountTitles = [
    ...resources.map(({ id }) => titleOf("cost", id)),
    ...objectives.map(({ id }) => titleOf("value", id)),
  ];
  const amountsOf = ({
    costs,
    values,
  }: Partial<Record<"costs" | "values", Record<string, number | number[]>>>): Value[] => [
    ...resources.map(({ id }) => valueOf(own(costs, id))),
    ...objectives.map(({ id }) => valueOf(own(values, id))),
  ];
  const isShared = (by: string): boolean => shares.some((share) => share.by === by);
  const groupTitles = groupings.map((by) => (isShared(by) ? titleOf("group", by) : `group:${by}`));

  function list<Item extends object>(
    name: string,
    items: Item[],
    keys: string[],
    moreTitles: string[] = [],
    more?: (item: Item) => Value[],
  ): Grid {
    const rows = items.map((item) => [
      ...keys.map((key) => valueOf((item as Record<string, unknown>)[key])),
      ...(more?.(item) ?? []),
    ]);
    return { name, rows: [[...keys, ...moreTitles], ...rows] };
  }
  const settings = Object.entries({
    name: input.name,
    description: input.description,
    ...input.preferences,
    ...input.search,
  });
  return [
    list(
      "Projects",
      projects,
      ["id", "name"],
      [...groupTitles, ...amountTitles, "status", "baseline", "description"],
      (project) => [
        ...groupings.map((by) => own(project.groups, by)),
        ...amountsOf({ ...project, costs: { [resources[0].id]: 0, ...project.costs } }),
        ...[project.status, project.baseline, project.description].map(valueOf),
      ],
    ),
    list("Objectives", objectives, [
      "id",
      "name",
      "unit",
      "goal",
      "weight",
      "indifference",
      "preference",
      "preVeto",
      "veto",
    ]),
    list("Resources", resources, ["id", "name", "unit", "max", "min"]),
    list("Shares", shares, ["resource", "by", "group", "min", "max"]),
    list("Interactions", interactions, ["id", "name", "projects", "min", "max"], amountTitles, amountsOf),
    list("Rules", rules, ["type", "count", "project", "projects", "name"]),
    { name: "Settings", rows: [["setting", "value"], ...settings.map(([key, value]) => [key, valueOf(value)])] },
  ];
}

function valueOf(value: unknown): Value {
  if (Array.isArray(value)) return value.join(value.some((item) => /[,;，；、]/.test(String(item))) ? "\n" : ", ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  return value === null ? "none" : (value as Value);
}
