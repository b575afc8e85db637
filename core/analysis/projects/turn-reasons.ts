// Why going down a ranked list funded a project or not. Each reason is what happened at that project's turn.
import { formatExact, withFewerDigits } from "../../instance/amounts.ts";
import { standingsOf } from "../../instance/standing.ts";
import type { Allocation, Turn } from "../../merit/allocation.ts";
import { UNFUNDED } from "../../merit/completion.ts";
import type { Bound } from "../../model/broken-bounds.ts";
import { constraintWording, limitLabel, resourceOf } from "../../model/describe.ts";
import type { Problem } from "../../model/problem.ts";
import type { Hindrance, ProjectAnalysis } from "../types.ts";
import { named } from "./trials.ts";

type Why = Pick<ProjectAnalysis, "reason" | "because" | "heldBy" | "shortfall" | "whyNotSooner" | "whyNotLarger">;
type Refusals = Turn["refusals"];

export function turnReasonsFor(problem: Problem, { turns, line }: Allocation): (project: number) => Why {
  const { instance, constraints, decisions } = problem;
  const turnOf = new Map(turns.map((turn) => [turn.entrant.project, turn]));
  const fromLine = new Set(line ? turns.slice(turns.indexOf(line)) : []);
  const word = constraintWording(instance);
  const boundsIn = (refusals: Refusals): Bound[] => refusals.flatMap(({ bounds }) => bounds);
  const causesOf = (refusals: Refusals): Pick<Why, "because" | "heldBy"> => ({
    because: named(boundsIn(refusals), ({ row, side }) => word(constraints[row], side)),
    heldBy: [...new Set(boundsIn(refusals).map((bound) => hindranceOf(problem, bound)))],
  });

  const whyThisWay = ({ way, refusals, isInDoubt }: Turn): Pick<Why, "whyNotSooner" | "whyNotLarger"> => {
    const others = refusals.filter((each) => each.way !== UNFUNDED);
    const isSameOption = (each: Refusals[number]): boolean => decisions.optionOf[each.way] === decisions.optionOf[way];
    const [sooner, better] = [others.filter(isSameOption), others.filter((each) => !isSameOption(each))];
    const explain = (what: string, some: Refusals): string =>
      `At its turn, ${isInDoubt ? "no way was found" : "there was no way"} to give it ${what} and keep to this: ${causesOf(some).because?.join("; ")}.`;
    return {
      ...(sooner.length > 0 && { whyNotSooner: explain("an earlier start", sooner) }),
      ...(better.length > 0 && { whyNotLarger: explain("an option that ranks higher", better) }),
    };
  };

  return (project) => {
    const [turn, standing] = [turnOf.get(project), standingsOf(instance)[project]];
    if (!turn || standing) return { reason: standing?.cause ?? "impossible", ...(turn && whyThisWay(turn)) };
    const { way, refusals, isPastLine, isInDoubt } = turn;
    if (way !== UNFUNDED && !isPastLine) return { reason: "inTurn", ...whyThisWay(turn) };
    if (way === UNFUNDED && isPastLine) return { reason: "pastLine" };
    const causes = causesOf(way === UNFUNDED ? refusals : refusals.slice(0, 1));
    if (isInDoubt) return { reason: "undecided", ...causes };
    if (way !== UNFUNDED) return { reason: "neededPastLine", ...causes, ...whyThisWay(turn) };
    const shortfall = shortfallOf(problem, refusals);
    // It breaks no limit by itself, but leaves too little for what the floors and rules still need.
    const isCrowdedOut = fromLine.has(turn) && refusals.some(({ gaps }) => !gaps);
    const heldBy = [...new Set<Hindrance>([...(isCrowdedOut ? ["limit" as const] : []), ...(causes.heldBy ?? [])])];
    return { reason: "passedOver", ...causes, heldBy, ...(shortfall && { shortfall }) };
  };
}

function hindranceOf({ constraints }: Problem, { row, side }: Bound): Hindrance {
  const { kind } = constraints[row].source;
  if (kind === "resource") return side === "max" ? "limit" : "floor";
  if (kind === "share") return side === "max" ? "cap" : "floor";
  return ({ objective: "target", rule: "rule", project: "commitment" } as const)[kind];
}

/** Where one limit is too small for every way of the project: what it needs of that, and what was left. It names no other project. */
function shortfallOf({ instance, constraints }: Problem, refusals: Refusals): string | undefined {
  // A group's cap comes after the budget among the rows, and would hold the project back whatever the budget were.
  const { row, left } = refusals[0]?.gaps?.at(-1) ?? { row: -1, left: 0 };
  const needs = refusals.map(({ gaps }) => gaps?.find((gap) => gap.row === row)?.needs);
  const resource = row < 0 ? undefined : resourceOf(instance, constraints[row].source);
  if (!resource || needs.includes(undefined)) return undefined;
  const [least, rest] = [Math.min(...(needs as number[])), Math.max(0, left)].map((amount) =>
    formatExact(resource.escalation === undefined ? amount : withFewerDigits(amount), resource.unit),
  );
  const limit = limitLabel(instance, constraints[row], "max");
  return `It needs ${new Set(needs).size > 1 ? "at least " : ""}${least}, and at its turn ${rest} was left of the limit on ${limit}.`;
}
