import { distance } from "fastest-levenshtein";
import { listOf, quote, suggest } from "../../instance/message.ts";
import type { Note } from "../../setup/note.ts";
import { placeOfSetting } from "../../setup/places.ts";
import type { Setup } from "../../setup/setup.ts";
import { folded, keyword } from "../../setup/text.ts";
import { findDescribing, labelColumnOf } from "../layout/describing.ts";
import type { Notes } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import { placeOf, type Sheet, type Tab } from "../sheet.ts";
import { LISTS, OPTIONAL_LISTS, UNREAD } from "./sheet-names.ts";

export type Sheets = { Projects: Sheet; joined?: Sheet[]; unread?: Tab[] } & Partial<
  Record<(typeof LISTS | typeof OPTIONAL_LISTS)[number], Sheet>
>;

/** The refusal of a workbook in which several tables could be the projects. */
export class UnclearSheet extends Refusal {
  readonly names: string[];

  constructor(tables: Tab[], note: Note) {
    super(note);
    this.names = tables.flatMap(({ name }) => name ?? []);
  }
}

/** Finds the sheets by their names. A workbook with no Projects sheet must leave no doubt which is meant. */
export function chooseSheets(tabs: Tab[], { sheet: wanted, join = [] }: Setup, notes: Notes): Sheets {
  const named = (name: string): Tab | undefined =>
    tabs.find((tab) => [keyword(name), keyword(name).slice(0, -1)].includes(keyword(tab.name)));
  const lists = new Map(LISTS.map((name) => [name, tabs.length > 1 ? named(name) : undefined]));
  const joined = [...new Set(join.map((name) => tabCalled(tabs, name, "join")))].sort(
    (a, b) => tabs.indexOf(a) - tabs.indexOf(b),
  );
  const others = tabs.filter((tab) => ![...lists.values(), ...joined].includes(tab));
  const optional = OPTIONAL_LISTS.flatMap((name) =>
    others.filter((tab) => tab === named(name)).map((tab) => [name, tab] as const),
  );
  const projects =
    wanted === undefined
      ? (named("Projects") ??
        onlyTable(
          others,
          optional.map(([, tab]) => tab),
        ))
      : tabCalled(tabs, wanted, "sheet");
  if (joined.includes(projects))
    throw new Refusal({
      message: "This is the sheet of the projects themselves. Name the other one.",
      code: "unjoinable",
      where: placeOfSetting(
        "join",
        join.find((name) => tabCalled(tabs, name, "join") === projects),
      ),
    });

  const isOneTable = !lists.get("Objectives") && !lists.get("Resources") && projects !== named("Projects");
  const used = [...(isOneTable ? [] : lists), ...optional].flatMap(([name, tab]) =>
    tab && tab !== projects && !joined.includes(tab) ? [[name, tab] as const] : [],
  );
  const unread: Tab[] = [];
  for (const tab of tabs) {
    if (
      tab === projects ||
      joined.includes(tab) ||
      used.some(([, each]) => each === tab) ||
      UNREAD.includes(keyword(tab.name))
    )
      continue;
    const where = placeOf(tab);
    const meant = LISTS.find(
      (name) => !lists.get(name) && distance(keyword(name), keyword(tab.name)) <= (name.length > 6 ? 2 : 1),
    );
    if (meant && !isOneTable)
      notes.errors.push({
        message: `This sheet would not be read. Rename it ${quote(meant)}, or to something quite different.`,
        where,
      });
    else {
      unread.push(tab);
      notes.warnings.push({
        message: `This sheet was not read. The projects came from ${quote(projects.name ?? "")}.`,
        where,
      });
    }
  }
  return {
    Projects: projects.read(),
    ...Object.fromEntries(used.map(([name, tab]) => [name, tab.read()])),
    joined: joined.map((tab) => tab.read()),
    unread,
  };
}

function tabCalled(tabs: Tab[], wanted: string, key: "sheet" | "join"): Tab {
  const found = tabs.find(({ name = "" }) => folded(name) === folded(wanted));
  if (found) return found;
  const names = tabs.flatMap(({ name }) => name ?? []);
  throw new Refusal({
    message: `There is no sheet ${quote(wanted)}. ${suggest(wanted, names)}`,
    code: "unknownSheet",
    where: placeOfSetting(key, wanted),
  });
}

function onlyTable(tabs: Tab[], unlikely: Tab[]): Tab {
  const isTable = (tab: Tab): boolean => !tab.isHidden && labelColumnOf(tab.read()) < Infinity;
  const isDescribed = (tab: Tab): boolean =>
    [...findDescribing(tab.read(), labelColumnOf(tab.read()), false).values()].includes("limit");
  const tables = tabs.length === 1 ? tabs : tabs.filter(isTable);
  const likely = [tables, tables.filter(isDescribed), tables.filter((tab) => !unlikely.includes(tab))];
  const [only] = likely.find(({ length }) => length === 1) ?? [];
  if (only) return only;
  if (tables.length === 0)
    throw new Refusal({ message: 'The workbook has no table of projects. Put one in a sheet called "Projects".' });
  const names = listOf(
    tables.map(({ name = "" }) => quote(name)),
    8,
    "or",
  );
  throw new UnclearSheet(tables, {
    message: `The projects could be in ${names}. Call that sheet "Projects".`,
    code: "unclearSheet",
    remedies: [
      { purpose: "say which it is", setting: "sheet" },
      { purpose: "add the columns of another about the same projects", setting: "join" },
    ],
  });
}
