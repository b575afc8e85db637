import { overAllPeriods } from "../../instance/instance.ts";
import { type NamedPlace, type Path, quote } from "../../instance/message.ts";
import { matcher } from "../../setup/text.ts";
import type { ProjectRows } from "../layout/project-rows.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { SKIP_INCOMPLETE } from "../table/amounts.ts";
import { isUnscored } from "../table/cells.ts";
import { type Spending, spendingOf, type Timeline } from "./costs.ts";
import type { Groupings } from "./groups.ts";
import {
  type AmountsAt,
  costColumnsOf,
  definedIn,
  type Entry,
  type Measure,
  type Measures,
  oneOffColumnsOf,
  recurringColumnsOf,
  spentColumnsOf,
} from "./measures.ts";
import { firstCostAmong, recurringIn } from "./recurring.ts";
import { datingOf } from "./rolled.ts";
import type { Standing } from "./standing.ts";
import type { Uncertainty } from "./uncertainty.ts";
import type { Valuer } from "./values.ts";

/** Everything that is known of the columns. */
export interface Layout {
  survey: Survey;
  measures: Measures;
  amountsAt: AmountsAt;
  valuers: Valuer[];
  standing: Standing;
  groupings: Groupings;
  uncertainty: Uncertainty;
  rowsByPeriod: Timeline["rowsByPeriod"];
  /** The columns with a role of their own, such as "description" or "earliest". */
  known: Record<string, number | undefined>;
}

/** Makes the function that turns a project's rows into its entry in the instance. */
export function entryMaker(layout: Layout): (rows: ProjectRows, id: string, name: string | undefined) => Entry {
  const { survey, measures, amountsAt, valuers, standing, groupings, known, rowsByPeriod, uncertainty } = layout;
  const { table, calendar } = survey;
  const { objectives, resources } = measures;
  const dating = (rowsByPeriod ?? resources.some(({ series }) => series)) ? datingOf(survey) : undefined;
  const yearless = rowsByPeriod ? [] : resources.filter(({ series, totalOf }) => !series && totalOf === undefined);
  const hasYearlessCost = (lines: Row[]): boolean =>
    yearless.some(
      (each) =>
        each.isCount || oneOffColumnsOf(each).some((column) => lines.some((row) => amountsAt(column).readProfile(row))),
    );
  const costColumns = resources.flatMap(spentColumnsOf);
  const firstCost = firstCostAmong(resources);
  // A blank among recurring amounts is 0, so only a cost that is paid once can be missing.
  const oneOffColumns = resources.flatMap(oneOffColumnsOf);
  const isRecurringOnly = oneOffColumns.length === 0;
  // Where one budget counts both, a running cost hides from the validator that the cost of building is blank.
  const hidingColumns = resources.filter((each) => oneOffColumnsOf(each).length > 0).flatMap(recurringColumnsOf);
  const periodOf = matcher(calendar?.periods ?? []);

  const withOptions = new Map<string, string>();

  const [hasCost, hasOneOffCost, hasRunningCost] = [costColumns, oneOffColumns, hidingColumns].map(
    (columns) =>
      ({ cells }: Row): boolean =>
        columns.some((column) => cells[column]),
  );
  const rowWith = (lines: Row[], column = -1): Row => lines.find(({ cells }) => cells[column]) ?? lines[0];
  const textOf = (lines: Row[], column: number | undefined): string | undefined =>
    lines.length > 0 ? table.text(rowWith(lines, column), column) : undefined;
  const periodAt = (lines: Row[], column: number | undefined, text = textOf(lines, column)): string | undefined =>
    text && periodOf(text);
  const byId = (list: Measure[], given: unknown[]): object | undefined =>
    given.some((amount) => amount !== undefined)
      ? Object.fromEntries(
          list.map(({ fields }, at) => [fields.id, given[at]]).filter(([, amount]) => amount !== undefined),
        )
      : undefined;

  function amountsOf(lines: Row[], { costs, passed }: Spending): Entry["fields"] {
    const recurring = resources.map((each) => recurringIn(lines, each, amountsAt, rowsByPeriod !== undefined));
    const cost = firstCost < 0 ? 1 : overAllPeriods((isRecurringOnly ? recurring : costs)[firstCost]);
    const duration =
      known.duration === undefined || lines.length === 0
        ? undefined
        : amountsAt(known.duration).readPeriods(rowWith(lines, known.duration));
    return {
      values: byId(objectives, lines.length > 0 ? valuers.map((valuer) => valuer(lines, cost)) : []),
      costs: byId(resources, costs),
      recurring: byId(resources, recurring),
      duration: duration && passed > 0 ? Math.max(1, duration - passed) : duration,
    };
  }

  /** Year columns say when today's plan starts a project. If nothing else marks that plan, they also say what is in it. */
  function baselineOf({ all, options }: ProjectRows, spending: Spending[]): unknown {
    const marked = options.findIndex(standing.isInBaseline);
    const isIn = standing.isInBaseline(all);
    const stated = periodAt(all, known.baseline);
    const { start: year } =
      spending[marked + 1].start === undefined ? (spending[1] ?? spending[0]) : spending[marked + 1];
    const start = stated && calendar?.periods.includes(stated) ? stated : calendar?.periods[year ?? -1];
    if (standing.hasBaseline ? !isIn : start === undefined) return undefined;
    const option = marked < 0 ? undefined : textOf(options[marked], survey.option);
    return (start ?? option) === undefined ? true : definedIn({ option, start });
  }

  /** It goes on with the option in whose row it is marked, or else with today's. */
  function progressOf({ all, options }: ProjectRows, asOf: string | undefined): unknown {
    const marked = [standing.isUnderway, standing.isInBaseline].map((test) => options.filter(test));
    const [lines] = marked.find(({ length }) => length === 1) ?? [];
    const [elapsed, stated] = [known.elapsed, known.stated].map((column) =>
      column === undefined ? undefined : amountsAt(column).readPeriods(rowWith(all, column)),
    );
    const progress = definedIn({
      elapsed,
      option: lines && textOf(lines, survey.option),
      stated,
      asOf,
    });
    return Object.keys(progress).length > 0 ? progress : true;
  }

  /** A dash or "none" says that only the whole is of use. */
  function minAwardOf(lines: Row[]): unknown {
    const column = known.minAward ?? -1;
    const row = lines.find(({ cells }) => !isUnscored(cells[column]));
    return row && (amountsAt(column).readBound(row) ?? undefined);
  }

  function columnAt(path: Path): number | undefined {
    const [key, inner] = path;
    if (key === "groups") return groupings.columns.get(String(inner));
    if (key === "recurring") return resources.find(({ fields }) => fields.id === inner)?.recurring?.[0].column;
    const measure = (key === "values" ? objectives : key === "costs" ? resources : []).find(
      ({ fields }) => fields.id === inner,
    );
    return measure ? (measure.column ?? costColumnsOf(measure)[0]) : (uncertainty.columnAt(path) ?? known[key]);
  }

  function checkRows({ all, own, options }: ProjectRows, id: string, name: string | undefined): void {
    for (const lines of isRecurringOnly ? [] : options.length > 0 ? options : [own]) {
      const spending = [...lines, ...own];
      if (spending.some(hasRunningCost) && !spending.some(hasOneOffCost)) {
        const message = `${quote(name ?? id)} has a running cost but no cost to build, so that counts as 0.`;
        const advice = "Enter 0 to confirm that.";
        table.warn(lines[0], oneOffColumns[0], message, { code: "onlyRunning", text: name ?? id, advice });
      }
      if (spending.some(hasCost)) continue;
      const advice = "Enter one, or 0 if it is free.";
      table.error(lines[0], oneOffColumns[0], `${quote(name ?? id)} has no cost.`, {
        code: "noCost",
        text: name ?? id,
        advice,
        remedies: [SKIP_INCOMPLETE],
      });
    }
    for (const lines of isRecurringOnly ? [] : [own, ...options]) {
      const blank = lines.some(hasCost) ? lines.find((row) => !hasCost(row)) : undefined;
      const message = `This row of ${quote(name ?? id)} has no cost, so it adds nothing. Enter 0 to confirm that.`;
      if (blank) table.warn(blank, oneOffColumns[0], message, { code: "noCost" });
    }
    const namesake = options.length > 0 && name !== undefined ? withOptions.get(name) : undefined;
    if (namesake !== undefined)
      table.warn(
        all[0],
        known.id,
        `${quote(name ?? id)} also has options under the id ${quote(namesake)}. If they are one project, give them one id.`,
        { code: "namesake" },
      );
    else if (options.length > 0 && name !== undefined) withOptions.set(name, id);
  }

  return (rows, id, name) => {
    const { all, own, options } = rows;
    const status = standing.statusOf(all);
    const isUnderway = status !== "done" && standing.isUnderway(all);
    if (status !== "done") checkRows(rows, id, name);
    // With `elapsed`, the costs run from the project's own start, which lies before the plan.
    const isHeld = isUnderway && textOf(all, known.elapsed) === undefined;
    const asOf = isHeld ? dating?.(hasYearlessCost(all)) : undefined;
    const heldFrom = asOf === undefined ? 0 : calendar?.periods.indexOf(asOf);
    const spending = spendingOf(rows, resources, amountsAt, {
      rowsByPeriod,
      heldFrom: isHeld ? heldFrom : undefined,
    });
    const underway = isUnderway ? progressOf(rows, asOf) : undefined;
    // The window of a project that has begun may well lie before the plan.
    const [earliest, latest] = [known.earliest, known.latest]
      .map((column) => periodAt(all, column))
      .map((period) =>
        (underway ?? status === "done") && !calendar?.periods.includes(period ?? "") ? undefined : period,
      );
    const { values = {}, costs = {}, recurring, duration } = amountsOf(own, spending[0]);
    const listed = options.map((lines, at) =>
      definedIn({
        id: textOf(lines, survey.option),
        name: textOf(lines, known["option name"]),
        ...amountsOf(lines, spending[at + 1]),
        ...uncertainty.rangesOf(lines, own),
      }),
    );
    const fields = {
      id,
      name,
      description: textOf(all, known.description),
      values,
      costs,
      recurring,
      ...uncertainty.rangesOf(own, options.length > 0 ? undefined : []),
      chance: uncertainty.chanceOf(all),
      minAward: minAwardOf(all),
      groups: groupings.groupsOf(all),
      status,
      underway,
      baseline: baselineOf(rows, spending),
      duration,
      earliest,
      latest,
      options: listed.length > 0 ? listed : undefined,
    };
    function place(path: Path): NamedPlace {
      const [key, at, ...rest] = path;
      const lines = key === "options" ? options[Number(at)] : undefined;
      const column = lines ? (rest.length === 0 || rest[0] === "id" ? survey.option : columnAt(rest)) : columnAt(path);
      return table.place(rowWith(lines ?? all, column), column);
    }
    return { fields, place };
  };
}
