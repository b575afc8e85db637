import { type Finding, quote } from "../instance/message.ts";
import { choiceOf, folded, tidy } from "../setup/text.ts";

export const STATUSES: string[] = ["candidate", "mandatory", "excluded", "done"];

/** One spelling for each group: the commonest, and of equals the one in ordinary capitals. */
export function groupNames(texts: string[]): (text: string) => string {
  const counts = new Map<string, number>();
  for (const text of texts.map((each) => tidy(each).trim())) {
    counts.set(text, (counts.get(text) ?? (/^\p{Lu}\P{Lu}/u.test(text) ? 0.5 : 0)) + 1);
  }
  const names = new Map([...counts].sort((a, b) => a[1] - b[1]).map(([text]) => [folded(text), text]));
  return (text) => names.get(folded(text)) ?? text;
}

type Fields = Record<string, unknown>;

function objectsIn(list: unknown): [number, Fields][] {
  return Array.isArray(list)
    ? [...(list as Fields[]).entries()].filter(([, item]) => typeof item === "object" && item !== null)
    : [];
}

/** Gives JSON's statuses and group names one spelling, in place, as the spreadsheet reader does. Returns warnings. */
export function unifySpelling(data: unknown): Finding[] {
  const { projects, shares } = (data ?? {}) as Fields;
  const members = new Map<string, { j: number; groups: Fields; text: string }[]>();
  for (const [j, project] of objectsIn(projects)) {
    if (typeof project.status === "string") project.status = choiceOf(project.status, STATUSES);
    for (const [, groups] of objectsIn([project.groups])) {
      for (const [by, text] of Object.entries(groups)) {
        if (typeof text === "string" && !members.get(by)?.push({ j, groups, text }))
          members.set(by, [{ j, groups, text }]);
      }
    }
  }
  return [...members].flatMap(([by, list]) => {
    const nameOf = groupNames(list.map(({ text }) => text));
    for (const { groups, text } of list) groups[by] = nameOf(text);
    for (const [, share] of objectsIn(shares))
      if (share.by === by && typeof share.group === "string") share.group = nameOf(share.group);
    const odd = list.find(({ groups, text }) => groups[by] !== text);
    return odd
      ? {
          path: ["projects", odd.j, "groups", by],
          message: `${quote(odd.text)} was taken for the group ${quote(nameOf(odd.text))}.`,
        }
      : [];
  });
}
