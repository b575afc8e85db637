import { differ, figureChanges, thresholdChanges } from "../../../../core/analysis/steady/figures.ts";
import { formatLimit } from "../../../../core/instance/amounts.ts";
import { labelOf, own, type Project } from "../../../../core/instance/instance.ts";
import { listOf } from "../../../../core/instance/message.ts";
import { renumbered } from "../../../../core/instance/renumbering.ts";
import type { InstanceInput } from "../../../../core/instance/schema.ts";
import { describeRule } from "../../../../core/model/describe.ts";
import type { Export } from "./export.ts";

const OVERRULED = ", but your own set-up stands";

/** What the next export says otherwise of anything but single projects: limits, weights, periods, rules and the like. */
export function termChanges(before: Export, after: Export, matches: Map<Project, Project>): string[] {
  const [was, is] = [before, after].map(({ projects, stated }) => {
    const labels = new Map(projects.map((project) => [project.id, labelOf(matches.get(project) ?? project)]));
    return renumbered(stated, (id) => labels.get(id) ?? id);
  });
  const remark = (valueIn: (input: InstanceInput) => unknown): string =>
    differ(valueIn(after.stated), valueIn(after.inForce)) ? OVERRULED : "";
  const figures = [...figureChanges(was, is), ...thresholdChanges(was, is)];
  const wholes = (["scenarios", "stakeholders", "preferences"] as const).filter((key) => differ(was[key], is[key]));
  return [
    ...figures.map(({ text, valueIn }) => text + remark(valueIn)),
    ...Object.entries(LISTS).flatMap(([noun, linesOf]) => listChanges(noun, linesOf(was), linesOf(is))),
    ...interactionChanges(was, is).map(
      ({ id, text }) => text + remark(({ interactions }) => interactions?.find((each) => each.id === id)),
    ),
    ...wholes.map((key) => `The ${key} have changed`),
  ];
}

/** By the noun for an entry: the entries in words, where projects have their labels for ids. */
const LISTS: Record<string, (input: InstanceInput) => string[]> = {
  budget: ({ resources }) => resources.map(labelOf),
  objective: ({ objectives }) => objectives.map(labelOf),
  interaction: ({ interactions = [] }) => interactions.map(labelOf),
  rule: ({ rules = [] }) => rules.map((rule) => describeRule(rule, (label) => label)),
  override: ({ overrides = [] }) =>
    overrides.map(({ project, fund, start, option }) =>
      [fund ? "fund" : "leave out", project, option && `(${option})`, start && `from ${start}`]
        .filter(Boolean)
        .join(" "),
    ),
};

function listChanges(noun: string, former: string[], present: string[]): string[] {
  const [was, is] = [new Set(former), new Set(present)];
  const article = /^[aeiou]/.test(noun) ? "an" : "a";
  return [
    ...[...is].flatMap((line) => (was.has(line) ? [] : `A new ${noun}: ${line}`)),
    ...[...was].flatMap((line) => (is.has(line) ? [] : `No longer ${article} ${noun}: ${line}`)),
  ];
}

function interactionChanges(before: InstanceInput, after: InstanceInput): { id: string; text: string }[] {
  const former = new Map(before.interactions?.map((each) => [labelOf(each), each]));
  return (after.interactions ?? []).flatMap((is) => {
    const was = former.get(labelOf(is));
    if (!was || !differ(was, is)) return [];
    const say = (title: string, wordsOf: (interaction: typeof is) => string): string[] =>
      wordsOf(was) === wordsOf(is) ? [] : [`${title} from ${wordsOf(was)} to ${wordsOf(is)}`];
    const amounts = (field: "costs" | "values"): string[] =>
      after[field === "costs" ? "resources" : "objectives"].flatMap((measure) =>
        say(labelOf(measure), (each) =>
          formatLimit(own<number | number[]>(each[field], measure.id) ?? 0, measure.unit),
        ),
      );
    const changes = [
      ...say("its projects", ({ projects }) => listOf(projects.toSorted(), Infinity)),
      ...say("the fewest that set it off", ({ min, max }) => String(min ?? max ?? "all")),
      ...say("the most", ({ max }) => String(max ?? "all")),
      ...amounts("costs"),
      ...amounts("values"),
    ];
    return changes.length > 0 ? { id: is.id, text: `The interaction ${labelOf(is)}: ${changes.join("; ")}` } : [];
  });
}
