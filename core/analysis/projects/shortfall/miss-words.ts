import { formatApart } from "../../../instance/amounts.ts";
import { chanceOf, type Instance, labelOf } from "../../../instance/instance.ts";
import { listOf } from "../../../instance/message.ts";
import type { Constraint } from "../../../model/constraint.ts";
import { constraintWording, resourceOf } from "../../../model/describe.ts";
import { lookbackOf } from "../../../model/past.ts";
import { scopeOf } from "../../../model/joint-rows.ts";
import { namesOf, requiredIn } from "./gap-words.ts";
import type { Miss } from "./goal.ts";

/** More limits and rules than this are no longer a simple reason. */
const MOST_GROUNDS = 3;

/** Each instance's rules are worded once, since that goes through all its projects. */
const wordings = new WeakMap<Instance, Map<Constraint, string>>();

/** As `gapsInWords`, for a target or a minimum that every plan with the project misses. */
export function missInWords(instance: Instance, project: number, miss: Miss, it: string): string | undefined {
  const { row, asked, best, own, ownVaries } = miss;
  const format = formatApart(best, asked);
  const grounds = groundsOf(instance, miss, it);
  if (!format || grounds === undefined) return undefined;
  const objective = row.source.kind === "objective" ? instance.objectives[row.source.index] : undefined;
  const say = (amount: number): string => format(amount, (objective ?? resourceOf(instance, row.source))?.unit);
  const what = objective ? labelOf(objective) : scopeOf(instance, [row]);
  const [reaches, wanted] = row.min ? ["at most", "at least"] : ["at least", "at most"];
  const required = requiredIn(instance, [miss]);
  const plan = `a plan with ${it}${required && ` and ${required},`} ${objective ? "has" : "uses"} ${reaches} ${say(best)}`;
  if (!objective) {
    const minimum = row.used?.min?.digits ? "what remains of the minimum" : "the minimum";
    return `${plan} of ${what}, and ${minimum} is ${say(asked)}.${grounds}`;
  }
  const allowances = [
    ...(chanceOf(instance.projects[project]) < 1 ? ["its chance of success"] : []),
    ...(objective.discount && instance.periods ? ["the discount"] : []),
  ];
  const allowing = allowances.length > 0 ? `, allowing for ${listOf(allowances)}` : "";
  const adds = `${it} adds ${ownVaries ? `${reaches} ` : ""}${say(own)} to ${what}${allowing}`;
  const counting = lookbackOf(instance, objective, "target") > 0 ? ", counting what is done" : "";
  const total = own === 0 ? `${plan} of ${what}` : `${adds}, and ${plan}`;
  return `${total}${counting}, where the target is ${wanted} ${say(asked)}.${grounds}`;
}

/** A further sentence on what the figures leave out, or nothing. Undefined if there is too much to say. */
function groundsOf(instance: Instance, { within, barred, omitsImpossible }: Miss, it: string): string | undefined {
  const limits = [...new Set([...new Set(within)].map((row) => nameOf(instance, row)))];
  if (limits.length > MOST_GROUNDS) return undefined;
  const barring = `${namesOf(instance, barred)} cannot be funded beside ${it}`;
  const parts = [
    ...(limits.length > 0 ? [`within ${listOf(limits)}${barred.length > 0 ? `, under which ${barring}` : ""}`] : []),
    ...(omitsImpossible ? ["without the other projects that no plan can include"] : []),
  ];
  return parts.length > 0 ? ` That is ${parts.join(", and ")}.` : "";
}

function nameOf(instance: Instance, row: Constraint): string {
  const { source } = row;
  if (source.kind === "objective") return `the target for ${labelOf(instance.objectives[source.index])}`;
  if (source.kind !== "rule") return `the limits on ${scopeOf(instance, [row, row])}`;
  return `the rule ${instance.rules[source.index].name ? "" : "that "}${ruleInWords(instance, row)}`;
}

function ruleInWords(instance: Instance, row: Constraint): string {
  const known = wordings.get(instance) ?? new Map<Constraint, string>();
  const words = known.get(row) ?? constraintWording(instance)(row, "max");
  wordings.set(instance, known.set(row, words));
  return words;
}
