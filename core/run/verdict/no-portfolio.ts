import { formatExact } from "../../instance/amounts.ts";
import { type Instance, labelOf } from "../../instance/instance.ts";
import { listOf, type Message, quote } from "../../instance/message.ts";
import { describeStanding, standingInWords, standingsOf } from "../../instance/standing.ts";
import { startsOf } from "../../instance/timing.ts";
import type { Checked } from "../../validation/validate.ts";
import { loadHighs } from "../../milp/highs.ts";
import type { Deadline } from "../../milp/solver.ts";
import { projectIndex } from "../../model/decisions.ts";
import { asStated } from "../../model/derived.ts";
import { constraintWording, resourceOf } from "../../model/describe.ts";
import type { Problem } from "../../model/problem.ts";
import { type Conflict, minimalConflict, simpleConflict } from "../../proofs/conflict.ts";
import { demandsOf, meetDemands } from "../../proofs/feasibility.ts";
import { suggestPortfolio } from "../../proofs/suggestion.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { budgetsOf } from "../effort.ts";
import { shortfallOf } from "./shortfall.ts";

export type Diagnosis = { funded: Uint8Array } | { status: "infeasible" | "noneFound"; error: Message };

const MOST_NAMED = 20;

const NONE_FOUND = "No portfolio was found that meets every limit and rule, though one may exist.";
/** The part of the budget that our own search has before HiGHS is loaded. */
const FIRST_TRY = 0.05;

/** Whether a short try shows that no portfolio is feasible, so that the shards need not search on. */
export function isPlainlyInfeasible(compiled: Problem, deadline: Deadline): boolean {
  const problem = asStated(compiled);
  const budget = new Budget(FIRST_TRY * budgetsOf(problem).feasibilityWork, deadline);
  return simpleConflict(problem) !== undefined || meetDemands(problem, demandsOf(problem), budget).status === "none";
}

/** When no shard found a feasible portfolio: finds one, or proves that there is none and says why, in the `file`'s order. */
export async function diagnose(
  compiled: Problem,
  deadline: Deadline,
  file: Instance = compiled.instance,
  places?: Checked["places"],
): Promise<Diagnosis> {
  const problem = asStated(compiled);
  const simple = simpleConflict(problem);
  if (simple) return { status: "infeasible", error: explain(problem, simple, file, places) };
  const { feasibilityWork, feasibilityNodes } = budgetsOf(problem);
  const budget = new Budget(feasibilityWork, deadline);
  const demands = demandsOf(problem);
  let answer = budget.within(FIRST_TRY * feasibilityWork, () => meetDemands(problem, demands, budget));
  if (answer.status === "open" && !deadline.expired()) {
    const funded = suggestPortfolio(await loadHighs(), problem, { nodes: feasibilityNodes, deadline });
    if (funded) return { funded };
    answer = meetDemands(problem, demands, budget);
  }
  if (answer.status === "found") return answer;
  if (answer.status === "open")
    return {
      status: "noneFound",
      error: { message: `${NONE_FOUND} ${adviceFor(problem, deadline)}`, code: "noneFound" },
    };
  const conflict = minimalConflict(problem, demands, new Budget(feasibilityWork, deadline));
  return { status: "infeasible", error: explain(problem, conflict, file, places) };
}

function adviceFor({ instance }: Problem, deadline: Deadline): string {
  if (deadline.wasHit) return "The time limit stopped the search: run it again with a longer one.";
  const harder = instance.search.effort === "thorough" ? "another seed" : 'effort "thorough"';
  return `Widen the narrowest min-max bands, or run again with ${harder}.`;
}

function explain(problem: Problem, { demands, minimal }: Conflict, file: Instance, places: Checked["places"]): Message {
  const { instance, constraints, projectOf } = problem;
  const word = constraintWording(instance);
  const bounds = demands.filter((demand) => "row" in demand);
  const sources = bounds.map(({ row }) => constraints[row].source);
  const parts = [...new Set(bounds.map(({ row, side }) => word(constraints[row], side)))];
  const rowOf = projectIndex(file);
  const decisions = demands
    .filter((demand) => "project" in demand)
    .map(({ project }) => project)
    .sort((a, b) => rowOf(instance.projects[projectOf[a]].id) - rowOf(instance.projects[projectOf[b]].id));
  const resource = sources.length === 1 ? resourceOf(instance, sources[0]) : undefined;
  const { items, amounts } = resource ? constraints[bounds[0].row] : { items: [], amounts: [] };
  const counted = new Map(items.map((item, at) => [item, amounts[at]]));
  // An excluded project may have many decisions, and is named once.
  const byProject = new Map(decisions.map((decision) => [projectOf[decision], decision]));
  const byStanding = new Map<string, string[]>();
  for (const [j, decision] of byProject) {
    const [project, standing] = [instance.projects[j], standingsOf(instance)[j]];
    if (!standing || parts.includes(describeStanding(instance, j))) continue;
    const amount = resource ? ` (${formatExact(counted.get(decision) ?? 0, resource.unit)})` : "";
    const words = standingInWords(project, standing);
    byStanding.set(words, [...(byStanding.get(words) ?? []), quote(labelOf(project)) + amount]);
  }
  for (const [words, names] of byStanding)
    parts.push(`${listOf(names, MOST_NAMED)} ${names.length > 1 ? "are" : "is"} ${words}`);
  for (const { kind, index } of sources) if (kind === "project") parts.push(...outsideItsWindow(instance, index));
  const shown =
    parts.length > MOST_NAMED ? [...parts.slice(0, MOST_NAMED), `${parts.length - MOST_NAMED} more`] : parts;
  const advice = minimal ? "Relax one of them" : "Not every one of them may be needed for the conflict. Relax some";
  const short = shortfallOf(problem, bounds);
  const sentences =
    parts.length === 1
      ? [`No choice of projects can meet this: ${parts[0]}.`, short, "Relax it and run again."]
      : [`No portfolio can meet all of these at once: ${shown.join("; ")}.`, short, `${advice} and run again.`];
  const message = sentences.filter(Boolean).join(" ");
  const placeOf = ({ kind, index }: (typeof sources)[number]): string => {
    const key = `${kind}s` as const;
    // The search has its lists in an order of its own.
    const at = (file[key] as unknown[]).indexOf(instance[key][index]);
    if (!places) return `${key}[${at < 0 ? index : at}]`;
    return (
      places[key]?.[at < 0 ? index : at] ??
      quote(labelOf((kind === "objective" ? instance.objectives : instance.projects)[index]))
    );
  };
  // A table's places may be flags. The sentence names each limit, so a page does without them.
  return {
    message,
    where: listOf([...new Set(sources.map(placeOf))]),
    code: "infeasible",
    ...(places && { plain: { message } }),
  };
}

/** What a project's own timing allows, if an override asks for something else. */
function outsideItsWindow(instance: Instance, j: number): string[] {
  const { periods = [] } = instance;
  const [project, { start, option } = {}] = [instance.projects[j], standingsOf(instance)[j]];
  const starts = (project.options ?? [undefined])
    .filter((each) => option === undefined || each?.id === option)
    .flatMap((each) => startsOf(instance.periods, project, each));
  if (starts.length > 0 && (start === undefined || starts.includes(periods.indexOf(start)))) return [];
  if (project.underway) return ["it is under way, so it goes on from the first period with the option that it has"];
  if (starts.length === 0) return ["with that option it cannot end within the plan"];
  const [first, last] = [Math.min(...starts), Math.max(...starts)].map((t) => periods[t]);
  const window = first === last ? `in ${first}` : `from ${first} to ${last}`;
  return [`it can start only ${window}${project.latest === undefined ? ", to end within the plan" : ""}`];
}
