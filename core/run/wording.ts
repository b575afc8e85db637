import type { ProjectAnalysis } from "../analysis/types.ts";
import { formatAmount } from "../instance/amounts.ts";
import { type Instance, labelOf } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import type { Reading } from "../instance/validate.ts";
import type { Checks } from "./result.ts";

export interface Assurance {
  /** A few words. */
  label: string;
  /** Plain sentences that claim exactly what was shown. */
  detail: string;
}

/** How sure the recommendation is, for the terminal and the report alike. `values` are its totals. */
export function assuranceOf({ objectives }: Instance, checks: Checks, values: Record<string, number>): Assurance {
  if (objectives.length === 1) {
    const [objective] = objectives;
    if (checks.pareto === "proved") {
      return {
        label: "Proved best",
        detail: `No plan within the limits does better on ${labelOf(objective)}. This is proved.`,
      };
    }
    const found = "This is the best plan found; it is not proved to be the best possible.";
    if (checks.bound === undefined) return { label: "Best found", detail: found };
    const gap = Math.abs(checks.bound - values[objective.id]);
    const part =
      values[objective.id] === 0
        ? ""
        : ` (${formatAmount(Math.ceil((1e4 * gap) / Math.abs(values[objective.id])) / 100)}%)`;
    return {
      label: "Best found",
      detail: `${found} No plan can be better by more than ${formatAmount(gap, objective.unit)}${part}.`,
    };
  }
  const pareto =
    checks.pareto === "proved"
      ? "It is proved that no plan improves one objective without giving up some of another."
      : "It is not proved that no plan is better on every objective, but none was found.";
  if (checks.unbeaten === "proved") {
    return {
      label: "Proved unbeaten",
      detail: "By your preferences, no plan within the limits is clearly better. This is proved.",
    };
  }
  if (checks.unbeaten === "beaten") {
    const cycle =
      "Your preferences run in a circle here: each plan found is clearly beaten by another, as in rock, paper, scissors. This one is beaten by the fewest.";
    return { label: "Least beaten", detail: `${cycle} ${pareto}` };
  }
  const searched = checks.challenged
    ? "We searched for a clearly better plan and found none, which is not a proof."
    : "No other plan found is clearly better, but no search was made to beat this one.";
  return { label: "No better plan found", detail: `${searched} ${pareto}` };
}

export function describeFormat({ format, encoding, delimiter }: Reading): string {
  const between = { ",": "commas", ";": "semicolons", "\t": "tabs" }[delimiter ?? ""] ?? `"${delimiter}"`;
  return {
    xlsx: "an Excel workbook",
    json: `JSON in ${encoding}`,
    csv: `a table in ${encoding}, with ${between} between the cells`,
  }[format];
}

export function describeCounts({ projects, shares, interactions, rules }: Instance): string {
  const withStatus = (status: string): string =>
    `${projects.filter((project) => project.status === status).length} ${status}`;
  const others = `${plural(shares.length, "share")}, ${plural(interactions.length, "interaction")}, ${plural(rules.length, "rule")}`;
  return `${plural(projects.length, "project")} (${withStatus("mandatory")}, ${withStatus("excluded")}), ${others}.`;
}

export function reasonInWords({ reason, because = [] }: ProjectAnalysis): string {
  const causes = because.join("; ");
  return {
    mandatory: "It is mandatory.",
    excluded: "It is excluded in the file.",
    chosen: "It earns its place.",
    required: `No plan can do without it: ${causes}.`,
    impossible: `No plan can include it: ${causes}.`,
    blocked: `Adding it would break this: ${causes}.`,
    displaced: `Other projects make better use of the room: ${causes}.`,
    noGain: "It would fit, but does not make the plan better by your preferences.",
  }[reason];
}
