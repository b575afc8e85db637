import { type Choice, own, profileOf } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { type Grid, type Value, valueOf } from "./grid.ts";

type Project = InstanceInput["projects"][number];
type Part = Pick<Project, "costs" | "values" | "duration">;

/** The titles of the columns for resources, objectives and groups. */
export type TitleOf = (prefix: "cost" | "value" | "group", id: string) => string;

const spends = (cost: number | number[] | undefined): boolean => Array.isArray(cost) || Boolean(cost);

const progressIn = ({ underway }: Project): Exclude<Project["underway"], boolean | undefined> =>
  typeof underway === "object" ? underway : {};

export function rangeInWords(range: unknown): Value {
  return Array.isArray(range) ? range.join("..") : undefined;
}

/** The Projects sheet: a row for each project, or for each of its options, with its spending under the years. */
export function projectGrid(input: InstanceInput, titleOf: TitleOf): Grid {
  const { periods = [], objectives, resources, projects, shares = [] } = input;
  const groupings = [...new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
  const starts = projects.map((project) => listedStart(project, periods));
  const hasYears = starts.some((start) => start !== undefined);
  const hasCells = starts.includes(undefined);
  const hasOptions = projects.some(({ options }) => options);
  const progressKeys = projects.some(({ underway }) => underway)
    ? (["elapsed", "stated"] as const).filter((key) =>
        projects.some((project) => progressIn(project)[key] !== undefined),
      )
    : undefined;
  const ranged = [
    ...resources.map(({ id }) => ["costRanges", "cost", id] as const),
    ...objectives.map(({ id }) => ["valueRanges", "value", id] as const),
  ].filter(([key, , id]) =>
    projects.some((project) => [project, ...(project.options ?? [])].some((part) => own(part[key], id))),
  );
  const recurring = resources.filter(({ id }) =>
    projects.some((project) =>
      [project, ...(project.options ?? [])].some((part) => own(part.recurring, id) !== undefined),
    ),
  );
  const hasChances = projects.some(({ chance }) => chance !== undefined);
  const hasMinAwards = projects.some(({ minAward }) => minAward !== undefined);
  const hasTiming = input.periods !== undefined;
  const when = <Item>(condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);

  function costCells({ costs }: Part, start: number | undefined): Value[] {
    return resources.flatMap(({ id }) => {
      const cost = own(costs, id);
      const years = periods.map((_, t) =>
        start === undefined || cost === undefined ? undefined : profileOf(cost)[t - start],
      );
      return [...when(hasCells, start === undefined ? valueOf(cost) : undefined), ...when(hasYears, ...years)];
    });
  }

  const rows = projects.flatMap((project, j) => {
    const { options = [], baseline, groups } = project;
    const { start, option: chosen }: Choice = typeof baseline === "object" ? baseline : {};
    const mark =
      baseline && start !== undefined && !isShownBy(project, starts[j], periods) ? start : valueOf(baseline && true);
    const hasOwnRow =
      options.length < 2 ||
      (project.duration ?? project.recurring ?? project.costRanges ?? project.valueRanges) !== undefined ||
      Object.values({ ...project.values }).some(Boolean) ||
      Object.values({ ...project.costs }).some(spends) ||
      options.some(({ costs }) => Object.keys(costs ?? {}).length === 0) ||
      (Boolean(baseline) && chosen === undefined);
    const progress = progressIn(project);
    const ownPart = { ...project, costs: { [resources[0].id]: 0, ...project.costs } };
    const parts = [
      ...when(hasOwnRow, [ownPart, undefined] as const),
      ...options.map((option) => [option, option] as const),
    ];
    return parts.map(([part, option], at): Value[] => [
      project.id,
      project.name,
      ...when(hasOptions, option?.id, option?.name),
      ...groupings.map((by) => own(groups, by)),
      ...costCells(part, starts[j]),
      ...recurring.map(({ id }) => own(part.recurring, id)),
      ...objectives.map(({ id }) => own(part.values, id)),
      ...ranged.map(([key, , id]) => rangeInWords(own(part[key], id))),
      ...when(hasChances, at === 0 ? project.chance : undefined),
      ...when(hasMinAwards, at === 0 ? project.minAward : undefined),
      at === 0 ? project.status : undefined,
      ...(progressKeys
        ? [
            project.underway && option?.id === progress.option ? "yes" : undefined,
            ...progressKeys.map((key) => (at === 0 ? progress[key] : undefined)),
          ]
        : []),
      option?.id === chosen ? mark : undefined,
      ...when<Value>(
        hasTiming,
        ...[project.earliest, project.latest].map((period) => (at === 0 ? period : undefined)),
        part.duration,
      ),
      at === 0 ? project.description : undefined,
    ]);
  });
  const header = [
    "id",
    "name",
    ...when(hasOptions, "option", "option name"),
    ...groupings.map((by) => (shares.some((share) => share.by === by) ? titleOf("group", by) : `group:${by}`)),
    ...resources.flatMap(({ id }) => [
      ...when(hasCells, titleOf("cost", id)),
      ...when(hasYears, ...periods.map((period) => `${titleOf("cost", id)} ${period}`)),
    ]),
    ...recurring.map(({ id }) => `recurring:${id}`),
    ...objectives.map(({ id }) => titleOf("value", id)),
    ...ranged.map(([, prefix, id]) => `range:${titleOf(prefix, id)}`),
    ...when(hasChances, "risk:chance"),
    ...when(hasMinAwards, "min award"),
    "status",
    ...(progressKeys ? ["underway", ...progressKeys.map((key) => (key === "stated" ? "stated elapsed" : key))] : []),
    "baseline",
    ...when(hasTiming, "earliest", "latest", "duration"),
    "description",
  ];
  return { name: "Projects", rows: [header, ...rows] };
}

/**
 * The period under which a project's spending is listed: its baseline start, or else its earliest. It is undefined if
 * year columns would not read back as the same costs, and those then go into one cell as a list.
 */
function listedStart(project: Project, periods: string[]): number | undefined {
  const { baseline, earliest, underway, options = [] } = project;
  const isPlain = !underway && periods.length > 0 && periods.every((period) => /^\w+([ /-]\w+)*$/.test(period));
  const period = baseline ? (baseline === true ? undefined : baseline.start) : (earliest ?? periods[0]);
  const start = periods.indexOf(period ?? "");
  const fits = ({ costs = {} }: Part): boolean => {
    const given = Object.values(costs).filter(spends);
    const endsInSpending = (cost: number | number[]): boolean =>
      !Array.isArray(cost) || (cost.length > 1 && cost.at(-1) !== 0 && start + cost.length <= periods.length);
    return given.every(endsInSpending) && (given.length === 0 || given.some((cost) => profileOf(cost)[0] !== 0));
  };
  return isPlain && start >= 0 && [project, ...options].every(fits) ? start : undefined;
}

/** Whether the year columns alone show the baseline's start. They do not for a part that spends nothing. */
function isShownBy({ costs, options, baseline }: Project, start: number | undefined, periods: string[]): boolean {
  const chosen = options?.find(({ id }) => typeof baseline === "object" && id === baseline.option);
  return (
    periods[start ?? -1] !== undefined && [costs, chosen?.costs].some((each) => Object.values(each ?? {}).some(spends))
  );
}
