import { quote } from "../../instance/message.ts";
import type { ReadOptions } from "../../setup/options.ts";
import { keyword } from "../../setup/text.ts";
import { columnsIn } from "../layout/series.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { misspelt, rangeIn } from "../table/flags.ts";
import { columnOfFlag } from "../table/titles.ts";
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

/** Finds those of each resource and objective. It also sets the range that --range gives for all projects. */
export function rangeColumnsOf(
  { table, calendar }: Survey,
  { objectives, resources }: Measures,
  options: ReadOptions,
): RangeColumns[] {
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
  for (const flag of ["range", "low", "high", "classes"] as const) {
    for (const given of options[flag] ?? []) {
      const where = `--${flag} ${given}`;
      const [, name, text] = /^(.+?)=(.+)$/s.exec(given) ?? [];
      const range = text === undefined ? undefined : rangeIn(table, text);
      if (name === undefined || (flag === "range" && !range))
        throw misspelt(
          flag === "range" ? "COLUMN=LOW..HIGH, such as cost=-10%..+30%" : `COLUMN=COLUMN, such as cost=${flag}`,
          where,
        );
      const series = calendar?.series.find(({ stem }) => keyword(stem) === keyword(name));
      const column = series ? columnsIn(series)[0] : columnOfFlag(table, name, where);
      const meant = all.filter(({ measure }) => costColumnsOf(measure).includes(column));
      const label = quote(series?.stem ?? table.label(column));
      if (meant.length === 0)
        throw new Refusal({ message: `${label} is neither a cost nor an objective. Name one that is.`, where });
      if ((flag === "low" || flag === "high") && meant.some(({ measure }) => measure.isRank || measure.isTimesCost))
        throw new Refusal({ message: `${label} is not counted as it stands, so give its range with --range.`, where });
      const value = flag === "range" ? undefined : columnOfFlag(table, text, where);
      claims.make(`the ${flag} of ${label}`, value ?? range?.join(), where);
      for (const each of meant) {
        if (flag === "range") setField(each.measure, "range", range, where);
        else each[flag] = value;
      }
    }
  }
  return all;
}
