import { checkUncertainty } from "./check-uncertainty.ts";
import { fillDefaults, fillObjectives } from "../model/defaults.ts";
import { formerReachOf } from "./former-reach.ts";
import { hasChoices, type Instance, type Objective } from "../instance/instance.ts";
import type { LogEntry } from "../instance/log.ts";
import { type Doubt, type Finding, formatPath, type Locate, locateAll, type Message } from "../instance/message.ts";
import { withoutOutdated } from "./outdated.ts";
import { checkPeriods } from "./periods.ts";
import type { Previous } from "../instance/previous.ts";
import { checkRanges } from "./ranges.ts";
import type { Reconciliation } from "./reconciliation.ts";
import { checkReferences } from "./references.ts";
import type { Carried } from "../roll/carried.ts";
import { rollForward } from "../roll/roll.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { checkShape } from "../instance/shape.ts";
import { checkSize } from "./size.ts";
import { doubtfulMatches } from "./matches.ts";
import { likelyMistakes } from "./warnings.ts";

/** The outcome of checking an instance. `instance` is there exactly when `errors` is empty. */
export interface Checked {
  instance?: Instance;
  errors: Message[];
  warnings: Message[];
  /** Set when it came from a file that could be parsed. */
  reading?: Reading;
  /** The objectives as the first release resolved them, where its thresholds were others. For `isUnchanged`. */
  formerObjectives?: Objective[];
  /** From a setup or a plan file: the decisions that people have taken, oldest first. */
  log?: LogEntry[];
  /** For a table: where each resource, share and rule was given, in the instance's order. */
  places?: Record<string, string[]>;
  /** For a steady run: the recommendation to change as little as possible. Its instance may be another. */
  previous?: Previous;
  /** From the result of a steady run: the plan that it stayed near. A `previous` one takes its place. */
  carried?: Carried;
}

/** One reviewer's scores of one project, by objective id. */
export type Review = Record<string, number>;

/** How a file was understood. */
export interface Reading {
  format: "json" | "csv" | "xlsx" | "xls" | "ods" | "pb";
  encoding?: string;
  delimiter?: string;
  /** The columns of the table of projects. One that the instance does not repeat has its `cells`, one for each project, unless it tells reviews apart. */
  columns: { name: string; role: string; cells?: (string | number | null)[] }[];
  /** Where scores are means: each project's reviews. They do not say whose they are, and are in order of their scores. */
  reviews?: Review[][];
  skipped: Message[];
  /** For a table that has a budget and an objective. */
  reconciliation?: Reconciliation;
  /** The open ones, if there are any. Each is also among the warnings. */
  doubts?: Doubt[];
}

/**
 * The one validator behind every reader. It reports all problems at once. The `previous` plan may be rolled forward into it.
 * A reader whose user never sees JSON can `reword` the advice.
 */
export function validate(
  data: unknown,
  locate: Locate = formatPath,
  previous?: Previous,
  reword: (finding: Finding) => Finding = (finding) => finding,
): Checked {
  const messagesOf = (findings: Finding[]): Message[] => locateAll(findings.map(reword), locate);
  const { draft: given, findings } = checkShape(data);
  const rolled = previous && findings.length === 0 ? rollForward(given as InstanceInput, previous) : undefined;
  const draft = rolled?.input ?? given;
  const cautions = coded("roll", rolled?.warnings ?? []);
  const faults = [
    ...coded("shape", findings),
    ...coded("roll", rolled?.errors ?? []),
    ...coded("reference", checkReferences(draft)),
    ...coded("bounds", checkRanges(draft)),
    ...coded("timing", checkPeriods(draft)),
  ];
  const { input, errors, warnings: outdated } = withoutOutdated(draft as InstanceInput, faults, rolled !== undefined);
  cautions.push(...outdated);
  if (errors.length === 0) errors.push(...coded("size", checkSize(input)), ...coded("range", checkUncertainty(input)));
  if (errors.length > 0) return { errors: messagesOf(errors), warnings: messagesOf(cautions) };
  const instance = fillDefaults(input);
  const formerObjectives = hasChoices(instance)
    ? instance.objectives
    : fillObjectives(input, (id) => formerReachOf(input, id));
  if (previous) cautions.push(...coded("unclearMatch", doubtfulMatches(previous, instance)));
  return {
    instance,
    errors: [],
    warnings: messagesOf([...cautions, ...coded("likelyMistake", likelyMistakes(draft as InstanceInput))]),
    ...(JSON.stringify(formerObjectives) !== JSON.stringify(instance.objectives) && { formerObjectives }),
  };
}

/** Gives a check's own code to those of its findings that have no closer one. */
function coded(code: string, findings: Iterable<Finding>): Finding[] {
  return Array.from(findings, (finding) => ({ code, ...finding }));
}
