import { type NamedPlace, quote } from "../../instance/message.ts";
import type { ColumnName } from "../../setup/entries.ts";
import type { Remedy } from "../../setup/note.ts";
import { placedEntries } from "../../setup/places.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { columnNamedBy } from "../table/named-columns.ts";
import { columnOfCost } from "./budgets.ts";
import { costColumnsOf, type Measure, type Measures, setField } from "./measures.ts";

/** The columns that hold each project's own range of one resource or objective. */
export interface RangeColumns {
  key: "costRanges" | "valueRanges";
  measure: Measure;
  low?: number;
  high?: number;
  classes?: number;
  /** One of ours, in which a cell has the whole range, as "-10%..+30%". */
  whole?: number;
}

/** Finds those of each resource and objective. It also sets the range that the setup gives for all projects. */
export function rangeColumnsOf(survey: Survey, { objectives, resources }: Measures): RangeColumns[] {
  const { table, calendar, setup } = survey;
  const all = [
    ...resources.filter(({ totalOf }) => !totalOf).map((measure) => ["costRanges", "cost", measure] as const),
    ...objectives.map((measure) => ["valueRanges", "value", measure] as const),
  ].map(([key, prefix, measure]): RangeColumns => {
    const id = String(measure.fields.id);
    return {
      key,
      measure,
      whole: table.titles.some((title) => /^range ?:/i.test(title))
        ? table.find(`range:${prefix}:${id}`, `range:${id}`)
        : undefined,
    };
  });
  const claims = new Claims(table.notes);
  /** The costs and objectives that go by a name, and what messages call them. */
  function measuresNamed(name: ColumnName, where: NamedPlace): { meant: RangeColumns[]; label: string } {
    const series = calendar?.series.find(({ stem }) => keyword(stem) === keyword(name));
    const column = columnOfCost(survey, name, where);
    const meant = all.filter(({ measure }) => costColumnsOf(measure).includes(column));
    const label = quote(series?.stem ?? table.label(column));
    if (meant.length > 0) return { meant, label };
    throw new Refusal({
      message: `${label} is neither a cost nor an objective. Name one that is.`,
      code: "idleSetting",
      where,
    });
  }

  for (const [{ column, range }, where] of placedEntries(setup, "range")) {
    const { meant, label } = measuresNamed(column, where);
    claims.make(`the range of ${label}`, range.join(), where);
    for (const { measure } of meant) setField(measure, "range", range, where);
  }
  for (const key of ["low", "high", "classes"] as const) {
    for (const [{ column, from }, where] of placedEntries(setup, key)) {
      const { meant, label } = measuresNamed(column, where);
      if (key !== "classes" && meant.some(({ measure }) => measure.isRank || measure.isTimesCost)) {
        const remedies: Remedy[] = [{ purpose: "give its range in percentages", setting: "range" }];
        throw new Refusal({ message: `${label} is not counted as it stands.`, code: "idleSetting", where, remedies });
      }
      const source = columnNamedBy(table, from, where);
      claims.make(`the ${key} of ${label}`, source, where);
      for (const each of meant) each[key] = source;
    }
  }
  return all;
}
