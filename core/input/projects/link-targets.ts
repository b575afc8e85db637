import { listOf, nearestTo, quote } from "../../instance/message.ts";
import type { Remedy } from "../../setup/note.ts";
import { folded } from "../../setup/text.ts";
import type { Link } from "../columns/link-text.ts";
import type { Linking } from "../columns/links.ts";
import { rowsFor } from "../layout/outline.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import type { LinkColumn, Listed } from "./link-columns.ts";

export interface TargetContext {
  projectOf: Map<Row, Listed>;
  labelOf: (row: Row) => string;
  skipsUnknown: boolean;
  /** The rows that were left out, and that a warning has named. */
  named: Set<Row>;
  /** In a plan that is rolled forward: the folded ids and names of finished work. The roll keeps its rules. */
  finished: Set<string>;
}

const VERBS = { requires: "needs", after: "waits for", before: "comes before", conflicts: "cannot go with" };
const SKIP: Remedy = { purpose: "pass over links to projects outside this plan", add: { skipUnknownLinks: true } };

/** Says which projects the links of one column lead to, and reports those that lead to none. */
export class Targets {
  private readonly survey: Survey;
  private readonly column: LinkColumn;
  private readonly linking: Linking;
  private readonly context: TargetContext;
  private suggestions = 0;

  constructor(survey: Survey, column: LinkColumn, linking: Linking, context: TargetContext) {
    this.survey = survey;
    this.column = column;
    this.linking = linking;
    this.context = context;
  }

  /** The projects that stand for a row. A summary has many, and a row that was left out has none. */
  projectsAt(row: Row): Listed[] {
    return [...new Set(rowsFor(this.survey.outline, row).flatMap((each) => this.context.projectOf.get(each) ?? []))];
  }

  /** Empty for a link that leads to no project, which then counts as met. */
  of(row: Row, { name }: Link): Listed[] {
    const { table, outline } = this.survey;
    const { column, role } = this.column;
    const { labelOf, skipsUnknown } = this.context;
    const isNeed = role === "requires" || role === "after";
    const effect = isNeed ? "counts as met" : "has no effect";
    const rows = this.linking.find(name);
    const subject = `${quote(labelOf(row))} ${VERBS[role]}`;
    const kept = rows.map((each) => this.projectsAt(each)).filter(({ length }) => length > 0);
    if (kept.length === 0 && this.context.finished.has(folded(name))) {
      const message = `${subject} ${quote(name)}, which is finished and not in the list. That counts only as it did in the previous plan.`;
      table.warn(row, column, message, { code: "linkLeftOut", text: name });
      return [];
    }
    if (rows.length === 0) {
      const message = `${subject} ${quote(name)}, which is not in the list`;
      if (skipsUnknown)
        table.warn(row, column, `${message}, so that ${effect}.`, { code: "unknownProject", text: name });
      else
        table.error(row, column, `${message}.${this.hintFor(name)}`, {
          code: "unknownProject",
          text: name,
          advice: "Correct it.",
          remedies: [SKIP],
        });
      return [];
    }
    if (kept.some(([first]) => first !== kept[0][0])) {
      const message = `${subject} ${quote(name)}, which could be row ${listOf(
        rows.map(({ number }) => String(number)),
        4,
        "or",
      )}.`;
      table.error(row, column, message, {
        code: "ambiguousLink",
        text: name,
        advice: "Name it by its id, or rename one.",
      });
      return [];
    }
    if (kept.length === 0) {
      const text = labelOf(rows[0]);
      const remedies: Remedy[] = isNeed
        ? [{ purpose: "rule it out instead, if it will not be done", setting: "excluded" }]
        : [];
      // Each is named once, however many projects need it.
      if (!this.context.named.has(rows[0]))
        table.warn(row, column, `${subject} ${quote(text)}, which was left out, so that ${effect}.`, {
          code: "linkLeftOut",
          text,
          remedies,
        });
      this.context.named.add(rows[0]);
      return [];
    }
    const isWithin = (inner: Row | undefined, outer: Row): boolean =>
      inner !== undefined && (inner === outer || isWithin(outline?.parents.get(inner), outer));
    if (rows.includes(row))
      table.error(row, column, `${subject} itself, ${quote(name)}.`, {
        code: "linkToItself",
        advice: "Name another project.",
      });
    const isKin = outline?.passedOver.size && (isWithin(row, rows[0]) || isWithin(rows[0], row));
    return isKin ? [] : kept[0];
  }

  private hintFor(name: string): string {
    if (this.suggestions++ > 0 || /^\d/.test(name)) return "";
    const nearest = nearestTo(
      name,
      [...this.context.projectOf.keys()].flatMap((row) =>
        [this.linking.key.textOf(row) ?? [], this.context.labelOf(row)].flat(),
      ),
    );
    return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
  }
}
