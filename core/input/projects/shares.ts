import { overAllPeriods } from "../../instance/instance.ts";
import { quote, suggest } from "../../instance/message.ts";
import { shifted } from "../../setup/numbers.ts";
import { folded } from "../../setup/text.ts";
import type { ProjectRows } from "../layout/project-rows.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import type { Row } from "../sheet.ts";
import { groupNames } from "../spelling.ts";
import { misspelt, numberOfFlag } from "../table/flags.ts";
import { columnOfFlag } from "../table/titles.ts";
import { resourceNamed } from "./budgets.ts";
import { listOfFlag } from "./flagged-limits.ts";
import type { Groupings } from "./groups.ts";
import type { Entry, Measure } from "./measures.ts";

type Bound = number | string | number[] | undefined;

/** What one --share says. */
export interface FlaggedShare {
  column: number;
  /** Absent only in a table that has no resource, which is refused. */
  resource: Measure | undefined;
  group?: string;
  min: Bound;
  max: Bound;
  where: string;
}

const FORM =
  'COLUMN=MIN..MAX or COLUMN:GROUP=MIN..MAX, such as region=10%..40%, region:North=..500 or "Team=..40/40 of Hours"';

/** A share that names its resource may add one, so the others are given the first resource only afterwards. */
export function sharesOfFlags(survey: Survey, resources: Measure[], flags: string[] = []): FlaggedShare[] {
  return flags
    .map((given) => shareOfFlag(survey, resources, given))
    .map((share) => {
      if (!share.resource && resources.filter(({ totalOf }) => !totalOf).length > 1) {
        const message = `This bounds ${quote(String(resources[0].fields.id))}, the first resource. For another, end it in " of COLUMN".`;
        survey.table.notes.warnings.push({ message, where: share.where });
      }
      return { ...share, resource: share.resource ?? resources[0] };
    });
}

/** Reads COLUMN=MIN..MAX or COLUMN:GROUP=MIN..MAX. Either bound may be left out, and " of RESOURCE" may follow. */
function shareOfFlag(survey: Survey, resources: Measure[], given: string): FlaggedShare {
  const { table } = survey;
  const where = `--share ${given}`;
  const [, target, least = "", most = "", of] = /^(.+)=([^=]*?)\.\.([^=]*?)(?: of (.+))?$/s.exec(given) ?? [];
  const [min, max] = [least, most].map((text): Bound => {
    const amount =
      text.trim() === "" ? undefined : (listOfFlag(survey, text, where) ?? numberOfFlag(table, text) ?? NaN);
    if (Array.isArray(amount) && text.includes("%")) throw misspelt("a list of amounts, or else one percentage", where);
    return typeof amount === "number" && amount && text.includes("%") ? `${shifted(amount, 2)}%` : amount;
  });
  if ((min ?? max) === undefined || [min, max].some((bound) => Number.isNaN(bound))) throw misspelt(FORM, where);
  const colons = [...target.matchAll(/:|$/g)].map(({ index }) => index);
  const end = colons.findLast((index) => table.findAll(target.slice(0, index)).length > 0) ?? colons[0];
  const column = columnOfFlag(table, target.slice(0, end), where);
  const resource = of === undefined ? undefined : resourceNamed(survey, resources, of, where).resource;
  return { column, resource, group: target.slice(end + 1).trim() || undefined, min, max, where };
}

/**
 * A share counts a project in one group. Where a project's rows are in several, as its funds may be, each group becomes
 * a resource of its own, which only its rows use. Those are added to `resources`, and the other shares are returned.
 */
export function splitShares(shares: FlaggedShare[], projects: ProjectRows[], resources: Measure[]): FlaggedShare[] {
  return shares.filter((share) => {
    const { column, resource, group, where } = share;
    const keyAt = ({ cells }: Row): string => folded(cells[column]?.text ?? "");
    const isSplit = projects.some(({ all }) => new Set(all.map(keyAt).filter(Boolean)).size > 1);
    if (!isSplit || !resource || resource.isCount) return true;
    const texts = projects.flatMap(({ all }) => all.flatMap(({ cells }) => cells[column]?.text ?? []));
    const groups = [...new Set(texts.map(groupNames(texts)))];
    const meant = groups.filter((each) => group === undefined || folded(each) === folded(group));
    if (meant.length === 0)
      throw new Refusal({ message: `No row has ${quote(group ?? "")}. ${suggest(group ?? "", groups)}`, where });
    for (const name of meant) {
      const id = `${String(resource.fields.id)} (${name})`;
      let own = resources.find(({ fields }) => fields.id === id);
      if (!own) {
        const { column: amounts, series, fields } = resource;
        own = {
          column: amounts,
          series,
          isUsedBy: (row) => keyAt(row) === folded(name),
          fields: { id, unit: fields.unit },
          place: () => where,
        };
        resources.push(own);
      }
      for (const side of ["min", "max"] as const)
        own.fields[side] = tighter(side, own.fields[side], amountFor(share[side], resource, where), where);
    }
    return false;
  });
}

export function shareEntry({ column, resource, where, ...bounds }: FlaggedShare, { columns }: Groupings): Entry {
  const by = [...columns].find(([, each]) => each === column)?.[0];
  return { fields: { resource: resource?.fields.id, by, ...bounds }, place: () => where };
}

function amountFor(bound: Bound, { fields: { max } }: Measure, where: string): Bound {
  if (typeof bound !== "string") return bound;
  if (max === undefined)
    throw new Refusal({ message: "A percentage needs a limit to be a part of. Add one with --limit.", where });
  return Number(((parseFloat(bound) / 100) * overAllPeriods(max as number | number[])).toPrecision(15));
}

/** Of two bounds that must both hold. */
function tighter(side: "min" | "max", earlier: unknown, bound: Bound, where: string): unknown {
  if (earlier === undefined || bound === undefined) return bound ?? earlier;
  if (Array.isArray(earlier) !== Array.isArray(bound))
    throw new Refusal({
      message: "Another --share bounds this group too. Give both by period, or both as totals.",
      where,
    });
  const others = [earlier].flat() as number[];
  const both = [bound].flat().map((amount, t) => Math[side === "max" ? "min" : "max"](Number(amount), others[t]));
  return Array.isArray(bound) ? both : both[0];
}
