import { formatExact, resolveAmount } from "../instance/amounts.ts";
import { amountOf, labelOf, type Option, own } from "../instance/instance.ts";
import { type Finding, listOf, type Path, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";
import {
  type Field,
  hasRanges,
  isInAmounts,
  multiplesOf,
  type Range,
  rangeOf,
  RANGES_KEY,
} from "../instance/uncertainty.ts";
import { type Costed, estimateOf, Ledger } from "../model/ledger.ts";

const FIELDS = [
  ["costs", "resources"],
  ["values", "objectives"],
] as const;
/** An estimate that is a sum may be off in its last digits. */
const SLACK = 1e-12;

/** Checks ranges against their estimates, and that chances and confidences are ones. */
export function* checkUncertainty(input: InstanceInput): Generator<Finding> {
  for (const [field, list] of FIELDS) {
    for (const [at, measure] of input[list].entries()) {
      const fault = measure.range && disorderIn(measure.range, 1);
      if (fault) yield { path: [list, at, "range"], message: `The range of ${quote(labelOf(measure))} ${fault}` };
      yield* checkOwnRanges(input, field, measure.id);
    }
  }
  for (const [r, { confidence }] of input.resources.entries()) {
    const part = resolveAmount(confidence ?? 0.5, 1);
    if (part < 0.5 || part > 0.999 + SLACK)
      yield {
        path: ["resources", r, "confidence"],
        message: `Found ${confidence}. Use a confidence from "50%" to "99.9%".`,
      };
  }
  for (const [j, project] of input.projects.entries()) {
    const part = resolveAmount(project.chance ?? 1, 1);
    if (part >= 0 && part <= 1) continue;
    const message = `The chance of ${quote(labelOf(project))} is ${project.chance}. Use a percentage up to "100%", or a fraction from 0 to 1.`;
    yield { path: ["projects", j, "chance"], message };
  }
}

function* checkOwnRanges({ projects, periods }: InstanceInput, field: Field, id: string): Generator<Finding> {
  const key = RANGES_KEY[field];
  for (const [j, project] of projects.entries()) {
    if (project.status === "done") continue;
    for (const [at, option] of (project.options ?? [undefined]).entries()) {
      const ofOption = own(option?.[key], id);
      const range = ofOption ?? own(project[key], id);
      const fault =
        range &&
        startsOf(periods, project, option).length > 0 &&
        disorderIn(range, estimateOf(project, option, field, id));
      if (!fault) continue;
      const path: Path = ["projects", j, ...(ofOption ? ["options", at] : []), key, id];
      const name = `${quote(labelOf(project))}${option ? `, as ${quote(labelOf(option))},` : ""}`;
      yield { path, message: `The range of ${quote(id)} for ${name} ${fault}` };
    }
  }
}

/** What is wrong with a range, as the end of a sentence. */
function disorderIn(range: Range, estimate: number): string | undefined {
  const inAmounts = isInAmounts(range);
  if (inAmounts && estimate === 0)
    return range.every((point) => typeof point === "string" || point === 0)
      ? undefined
      : "is in amounts, but its estimate is 0, and a range scales the estimate. Give an estimate within the range.";
  const sign = inAmounts ? Math.sign(estimate) : 1;
  const [low, median, high] = multiplesOf(range, estimate).map((multiple) => sign * multiple);
  if (low <= median + SLACK && median <= high + SLACK) return undefined;
  const shown = range.map((point) => (typeof point === "string" ? point : formatExact(point)));
  if (low > high) return `runs backwards: its low, ${shown[0]}, is above its high, ${shown.at(-1)}. Put the low first.`;
  const ends = `from its low, ${shown[0]}, to its high, ${shown.at(-1)}`;
  return range.length === 3
    ? `does not hold its median, ${shown[1]}: it runs ${ends}. Keep the order low, median, high.`
    : `does not hold the estimate${inAmounts ? `, ${formatExact(estimate)}` : ""}: it runs ${ends}. Widen it, or give a median between the two.`;
}

/** Warnings of what is said about uncertainty to no effect. */
export function* idleUncertainty(input: InstanceInput): Generator<Finding> {
  const { resources, projects, interactions = [] } = input;
  for (const [r, resource] of resources.entries()) {
    if (resource.confidence === undefined) continue;
    const [name, path] = [quote(labelOf(resource)), ["resources", r, "confidence"]];
    if (resource.max === undefined)
      yield {
        path,
        message: `${name} has no max of its own, so its confidence has no effect: shares and a min go by the estimates.`,
      };
    else if (!hasRanges(input, "costs", resource))
      yield {
        path,
        code: "noRange",
        message: `No cost of ${name} has a range, so its confidence has no effect.`,
        advice: 'Add one, such as "range": ["-10%", "+30%"].',
      };
  }
  yield* rangesThatStandStill(input);
  const unsure = new Set(
    projects.filter(({ chance = 1, status }) => resolveAmount(chance, 1) < 1 && status !== "done").map(({ id }) => id),
  );
  for (const [i, interaction] of interactions.entries()) {
    const { projects: members, values = {}, max = members.length, min = max } = interaction;
    if (
      min >= members.length ||
      !members.some((id) => unsure.has(id)) ||
      !Object.keys(values).some((id) => amountOf(values, id))
    )
      continue;
    const message = `${quote(labelOf(interaction))} does not need all of its projects, so its values count in full, whatever their chances. Lower them if it may fail.`;
    yield { path: ["interactions", i], message };
  }
}

/** A range in amounts is taken as it stands, against all that its project spends from the start that it gets. */
function* rangesThatStandStill(input: InstanceInput): Generator<Finding> {
  for (const resource of input.resources.filter(({ totalOf }) => totalOf === undefined)) {
    const ledger = new Ledger(input, resource);
    const standsStill = (project: Costed, option: Option | undefined): boolean =>
      project.status !== "done" &&
      !ledger.isTimeless(project, option) &&
      isInAmounts(rangeOf(project, option, "costs", resource) ?? []);
    const found = input.projects.filter((project) =>
      (project.options ?? [undefined]).some((option) => standsStill(project, option)),
    );
    if (found.length === 0) continue;
    const names = listOf(found.map(labelOf).map(quote), 3);
    yield {
      path: ["projects", input.projects.indexOf(found[0]), "costRanges", resource.id],
      code: "rangeInAmounts",
      message: `The range of ${quote(labelOf(resource))} for ${names} is in amounts, so it does not grow with escalation or running costs, and may understate the risk. Give it in percentages.`,
    };
  }
}
