import { distance } from "fastest-levenshtein";
import { listOf, quote, suggest } from "../../instance/message.ts";
import { Refusal } from "../refusal.ts";
import { folded, keyword, placeOf, type Sheet, type Tab } from "../sheet.ts";
import { describingKind, labelColumnOf } from "./describing.ts";
import type { Notes } from "./notes.ts";

const LISTS = ["Objectives", "Resources", "Shares", "Interactions", "Rules", "Settings"] as const;

export type Sheets = { Projects: Sheet } & Partial<Record<(typeof LISTS)[number], Sheet>>;

/** Finds the sheets by their names. A workbook with no Projects sheet must leave no doubt which is meant. */
export function chooseSheets(tabs: Tab[], wanted: string | undefined, notes: Notes): Sheets {
  const named = (name: string): Tab | undefined =>
    tabs.find((tab) => [keyword(name), keyword(name).slice(0, -1)].includes(keyword(tab.name)));
  const lists = new Map(LISTS.map((name) => [name, tabs.length > 1 ? named(name) : undefined]));
  const others = tabs.filter((tab) => ![...lists.values()].includes(tab));
  const projects =
    wanted === undefined
      ? (named("Projects") ?? onlyTable(others))
      : tabs.find(({ name = "" }) => folded(name) === folded(wanted));
  if (!projects)
    throw new Refusal({
      message: `There is no sheet ${quote(wanted ?? "")}. ${suggest(
        wanted ?? "",
        tabs.flatMap(({ name }) => name ?? []),
      )}`,
      where: "--sheet",
    });

  const isOneTable = !lists.get("Objectives") && !lists.get("Resources") && projects !== named("Projects");
  const used = isOneTable
    ? []
    : [...lists].flatMap(([name, tab]) => (tab && tab !== projects ? [[name, tab] as const] : []));
  for (const tab of tabs) {
    if (tab === projects || used.some(([, each]) => each === tab) || keyword(tab.name) === "guide") continue;
    const where = placeOf(tab);
    const meant = LISTS.find(
      (name) => !lists.get(name) && distance(keyword(name), keyword(tab.name)) <= (name.length > 6 ? 2 : 1),
    );
    if (meant && !isOneTable)
      notes.errors.push({
        message: `This sheet would not be read. Rename it ${quote(meant)}, or to something quite different.`,
        where,
      });
    else
      notes.warnings.push({
        message: `This sheet was not read. The projects came from ${quote(projects.name ?? "")}.`,
        where,
      });
  }
  return { Projects: projects.read(), ...Object.fromEntries(used.map(([name, tab]) => [name, tab.read()])) };
}

function onlyTable(tabs: Tab[]): Tab {
  const isTable = (tab: Tab): boolean => !tab.isHidden && labelColumnOf(tab.read()) < Infinity;
  const isDescribed = (tab: Tab): boolean => {
    const first = labelColumnOf(tab.read());
    return tab.read().rows.some((row) => describingKind(row, first) === "limit");
  };
  const tables = tabs.length === 1 ? tabs : tabs.filter(isTable);
  const [only, other] = tables.length === 1 ? tables : tables.filter(isDescribed);
  if (only && !other) return only;
  if (tables.length === 0)
    throw new Refusal({ message: 'The workbook has no table of projects. Put one in a sheet called "Projects".' });
  const names = listOf(
    tables.map(({ name = "" }) => quote(name)),
    8,
    "or",
  );
  throw new Refusal({
    message: `The projects could be in ${names}. Call that sheet "Projects", or name it with --sheet.`,
  });
}
