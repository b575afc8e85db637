import type { Instance } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import { standingsOf } from "../instance/standing.ts";
import type { Reading } from "../validation/validate.ts";

export function describeFormat({ format, encoding, delimiter }: Reading): string {
  const between = { ",": "commas", ";": "semicolons", "\t": "tabs" }[delimiter ?? ""] ?? `"${delimiter}"`;
  return {
    xlsx: "an Excel workbook",
    xls: "an Excel 97-2003 workbook",
    ods: "an OpenDocument spreadsheet",
    pb: `a Pabulib file in ${encoding}`,
    json: `JSON in ${encoding}`,
    csv: `a table in ${encoding}, with ${between} between the cells`,
  }[format];
}

export function describeCounts(instance: Instance): string {
  const { projects, shares, interactions, rules } = instance;
  const causes = standingsOf(instance).map((standing) => standing?.cause);
  const settled = (["mandatory", "excluded", "done", "underway", "overridden"] as const).flatMap((cause, at) => {
    const count = causes.filter((each) => each === cause).length;
    return count > 0 || at < 2 ? `${count} ${cause === "underway" ? "under way" : cause}` : [];
  });
  const others = `${plural(shares.length, "share")}, ${plural(interactions.length, "interaction")}, ${plural(rules.length, "rule")}`;
  return `${plural(projects.length, "project")} (${settled.join(", ")}), ${others}.`;
}
