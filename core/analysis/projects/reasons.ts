import { describeStanding, standingsOf } from "../../instance/standing.ts";
import { decisionsOfProject, decisionTaken } from "../../model/decisions.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { DeadEnds } from "./dead-ends.ts";
import { Shortfalls } from "./shortfall/shortfalls.ts";
import { shortfallInWords } from "./shortfall/wording.ts";
import type { Study } from "../study.ts";
import { named, Trials } from "./trials.ts";
import type { ProjectAnalysis } from "../types.ts";

type Why = Pick<ProjectAnalysis, "reason" | "because" | "shortfall">;

/**
 * Gives each project its reason. Each is shown by a proof, or by trying the leader with that one decision reversed. `isKept`
 * says that the leader is known to be beaten, and stands because it changes less.
 */
export function reasonsFor(
  study: Study,
  leader: Portfolio,
  deadEnds: DeadEnds,
  isKept: boolean = false,
): (project: number) => Why {
  const { instance, decisions, projectOf, constraints } = study.problem;
  const trying = new Trials(study, leader);
  let shortfalls: Shortfalls | undefined;
  const bettered = (how: string): Why =>
    isKept ? { reason: "steady" } : undetermined(`compared directly, the plan ${how} it is preferred to this one`);
  const whyFunded = (project: number, decision: number): Why => {
    const trial = trying.reversing(decision);
    if (trial.isPreferred) return bettered("without");
    if (trial.broken.length === 0 || deadEnds.isPossible(project, 0)) return { reason: "chosen" };
    return undetermined("no plan without it was found, so the limits and rules may be forcing it in");
  };
  const whyNot = (project: number): Why => {
    const trials = decisionsOfProject(decisions, project).map((decision) => trying.reversing(decision));
    if (trials.some((trial) => trial.isPreferred)) return bettered("with");
    if (trials.some(({ broken }) => broken.length === 0)) return { reason: "noGain" };
    const { lacksRoom, because } = trying.obstacles(trials);
    return { reason: lacksRoom ? "displaced" : "blocked", because };
  };

  return (project) => {
    const standing = standingsOf(instance)[project];
    if (standing) return { reason: standing.cause };
    const taken = decisionTaken(decisions, leader.bits, project);
    const conflict = deadEnds.conflictOf(project, Number(taken < 0));
    if (!conflict) return taken < 0 ? whyNot(project) : whyFunded(project, taken);
    const because = named(conflict.demands, (demand) =>
      "row" in demand ? trying.inWords(demand) : describeStanding(instance, projectOf[demand.project]),
    );
    if (taken >= 0) return { reason: "required", because };
    const blamed = conflict.demands.flatMap((each) => ("row" in each ? constraints[each.row] : []));
    shortfalls ??= new Shortfalls(study.problem, (other) => deadEnds.conflictOf(other, 1) !== undefined);
    const figures = shortfalls.of(project, blamed);
    const shortfall = figures && shortfallInWords(study.problem, project, figures);
    return { reason: "impossible", because, ...(shortfall && { shortfall }) };
  };
}

function undetermined(doubt: string): Why {
  return { reason: "undetermined", because: [doubt] };
}
