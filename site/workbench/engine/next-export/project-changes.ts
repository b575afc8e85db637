import { differ } from "../../../../core/analysis/steady/figures.ts";
import { formatLimit } from "../../../../core/instance/amounts.ts";
import { labelOf, own, type Project } from "../../../../core/instance/instance.ts";
import type { Pair } from "../../../../core/instance/matching.ts";
import { quote } from "../../../../core/instance/message.ts";
import { type Fields, isFields } from "../../../../core/setup/apply/draft.ts";
import type { Export, Lack } from "./export.ts";

export const LACKS: Record<Lack, string> = {
  filtered: "your filter leaves it out",
  incomplete: "it has no usable cost, so it is left out for now",
  faulty: "it has a cell that must be mended",
};

const AMOUNTS = { costs: "", recurring: "recurring ", values: "" } as const;
const OTHER_KEYS = {
  earliest: "earliest start",
  latest: "latest start",
  duration: "duration",
  chance: "chance",
} as const;

/** What the next export says otherwise of a project. `edited` has the keys that the user has set themselves. */
export function changesIn(before: Export, after: Export, [was, is]: Pair, edited: Fields = {}): string[] {
  const [lacked, lacks] = [before.lacks.get(was), after.lacks.get(is)];
  if (lacks) return lacks === lacked ? [] : [LACKS[lacks]];
  if (lacked) return ["it can now be used"];

  const say = (title: string, from: string, to: string, key: string, inner?: string): string[] => {
    const set = edited[key];
    const isEdited = inner === undefined ? set !== undefined : isFields(set) && own(set, inner) !== undefined;
    return from === to ? [] : [`${title} from ${from} to ${to}${isEdited ? ", but your own edit stands" : ""}`];
  };
  const amounts = (field: keyof typeof AMOUNTS): string[] =>
    after.stated[field === "values" ? "objectives" : "resources"].flatMap((measure) => {
      const [from, to] = [was, is].map((project) =>
        formatLimit(own<number | number[]>(project[field], measure.id) ?? 0, measure.unit),
      );
      return say(AMOUNTS[field] + labelOf(measure), from, to, field, measure.id);
    });
  const groups = Object.keys({ ...was.groups, ...is.groups }).flatMap((by) => {
    const [from, to] = [was, is].map((project) => own(project.groups, by) ?? "none");
    return say(by, from, to, "groups", by);
  });
  const stateOf = ({ status, underway }: Project): string => (underway ? "under way" : status);
  const startOf = ({ baseline }: Project): string => (typeof baseline === "object" && baseline.start) || "none";
  const rangesOf = ({ costRanges, valueRanges }: Project): unknown => [costRanges, valueRanges];
  return [
    ...(is.name === `Row ${is.id}` ? [] : say("name", quote(was.name ?? ""), quote(is.name ?? ""), "name")),
    ...(Object.keys(AMOUNTS) as (keyof typeof AMOUNTS)[]).flatMap(amounts),
    ...say("status", stateOf(was), stateOf(is), "status"),
    ...say("the file's own start", startOf(was), startOf(is), "baseline"),
    ...groups,
    ...(Object.keys(OTHER_KEYS) as (keyof typeof OTHER_KEYS)[]).flatMap((key) =>
      say(OTHER_KEYS[key], String(was[key] ?? "none"), String(is[key] ?? "none"), key),
    ),
    ...(differ(rangesOf(was), rangesOf(is)) ? ["its ranges have changed"] : []),
    ...(differ(was.options, is.options) ? ["its options have changed"] : []),
  ];
}
