import type { Detail } from "../core/analysis/steady/details.ts";
import type { Comparison, Pair } from "../core/audit/comparison.ts";
import { formatAmount, formatExact } from "../core/instance/amounts.ts";
import { type Instance, labelOf } from "../core/instance/instance.ts";
import { plural } from "../core/instance/message.ts";
import { describeMove } from "../core/model/describe.ts";
import { columns } from "./terminal.ts";

const MOST_LISTED = 30;
const LONGEST_VALUE = 80;
const [USUAL_DIGITS, ALL_DIGITS] = [12, 17];

const OUTCOMES = {
  solved: "has a plan",
  infeasible: "has no plan, as none is feasible",
  noneFound: "has no plan, as none was found",
  invalid: "has no plan and no instance, as its input was refused",
};

/** A comparison for the terminal. Names come from the first of the `instances` that has one, and dropped projects' from the last. */
export function describeComparison(files: string[], comparison: Comparison, instances: Instance[]): string[] {
  const { startedAt, status, add, drop, moved, finished, edits, details } = comparison;
  const byId = <Entry extends { id: string }>(entriesOf: (instance: Instance) => Entry[]): Map<string, Entry> =>
    new Map(
      instances
        .toReversed()
        .flatMap(entriesOf)
        .map((entry) => [entry.id, entry]),
    );
  const projects = byId((instance) => instance.projects);
  const nameOf = (id: string): string => labelOf(projects.get(id) ?? { id });
  const former = new Map(instances.at(-1)?.projects.map((project) => [project.id, project]));
  const totals = (
    pairs: Comparison["values"],
    measures: Map<string, { id: string; unit?: string }>,
  ): [string, string][] =>
    Object.entries(pairs).map(([id, pair]) => [
      labelOf(measures.get(id) ?? { id }),
      inWords(pair, measures.get(id)?.unit),
    ]);
  const figures = [
    ...totals(
      comparison.usage,
      byId(({ resources }) => resources),
    ),
    ...totals(
      comparison.values,
      byId(({ objectives }) => objectives),
    ),
  ];
  const changes = [
    ...listed("Added", add.map(nameOf)),
    ...listed(
      "Dropped",
      drop.map((id) => labelOf(former.get(id) ?? { id })),
    ),
    ...listed(
      "Moved or changed",
      moved.map(({ id, from, to }) => `${nameOf(id)}: ${describeMove(projects.get(id) ?? {}, from, to)}`),
    ),
    ...listed("Finished", finished.map(nameOf)),
  ];
  const hasPlans = status.from === "solved" && status.to === "solved";
  const hasInstances = status.from !== "invalid" && status.to !== "invalid";
  return [
    ...(["from", "to"] as const).map(
      (side, at) =>
        `${at ? "To" : "From"} ${files[at]}, of ${startedAt[side]}, which ${OUTCOMES[status[side] ?? "invalid"]}.`,
    ),
    ...(changes.length === 0 && hasPlans ? ["No project is added, dropped or moved."] : changes),
    ...(figures.length > 0 ? ["Totals", ...columns(figures)] : []),
    ...(details.length === 0 && hasInstances ? ["The instance is the same."] : []),
    ...listed("Edits to the instance", edits),
    ...listed("In detail", details.map(describeDetail)),
  ];
}

export function listed(title: string, lines: string[]): string[] {
  const more = lines.length - MOST_LISTED;
  const shown = [
    ...lines.slice(0, MOST_LISTED),
    ...(more > 0 ? [`And ${plural(more, "other")}, which --json lists.`] : []),
  ];
  return lines.length > 0 ? [title, ...shown.map((line) => `  ${line.replaceAll("\n", " ")}`)] : [];
}

function inWords({ from, to }: Pair<number>, unit?: string): string {
  const [was, is] = [from, to].map((amount) => (amount === undefined ? "none" : formatAmount(amount, unit)));
  if (from === to) return `${is}, as before`;
  return was === is ? `from ${formatExact(from ?? 0, unit)} to ${formatExact(to ?? 0, unit)}` : `from ${was} to ${is}`;
}

export function describeDetail({ path, from, to }: Detail): string {
  const worded = (digits: number): string[] =>
    [from, to].map((value) => {
      const text =
        JSON.stringify(value, (_, each: unknown) =>
          typeof each === "number" ? Number(each.toPrecision(digits)) : each,
        ) ?? "";
      return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 3)}...` : text;
    });
  const rounded = worded(USUAL_DIGITS);
  const [was, is] = rounded[0] === rounded[1] ? worded(ALL_DIGITS) : rounded;
  return `${path.join(".")}: ${!was ? `added ${is}` : !is ? `removed ${was}` : `from ${was} to ${is}`}`;
}
