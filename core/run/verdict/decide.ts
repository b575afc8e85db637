import { reconcile, type Reconciliation } from "../../analysis/plans/stakeholders.ts";
import { fallbacksOf } from "../../analysis/risk/fallbacks.ts";
import { simulate } from "../../analysis/risk/simulation.ts";
import { skewWarnings } from "../../analysis/risk/skew.ts";
import { anchorOf } from "../../analysis/steady/anchor.ts";
import { steadinessOf } from "../../analysis/steady/steadiness.ts";
import type { Study } from "../../analysis/study.ts";
import type { Instance } from "../../instance/instance.ts";
import { isUncertain } from "../../instance/uncertainty.ts";
import { rankedListOf } from "../../merit/ranked-list.ts";
import type { PortfolioFacts } from "../../model/evaluate.ts";
import { encodeBits, type Portfolio } from "../../model/portfolio.ts";
import type { Carried } from "../../roll/carried.ts";
import { beats, displaces } from "../../preference/relations.ts";
import { regretsAt } from "../../proofs/regret.ts";
import { uses } from "../../search/context.ts";
import { compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import type { Checks, Result } from "../result/result.ts";
import { revive } from "../stages/merge.ts";
import type { Curves, Reached } from "../what-if/curves.ts";
import { type Answers, decideScenarios } from "../what-if/scenarios.ts";
import { steadily } from "../what-if/steady.ts";
import { nearestToTargets } from "../what-if/targets.ts";
import { Analyser } from "./analyse.ts";
import { Examiner } from "./examiner.ts";
import { asMember, describerOf, fillPool, type Reduction } from "./outcome.ts";
import { Pool } from "./pool.ts";
import { SideQuestions } from "./side-questions.ts";

/** How often what is found beside the plan may unseat its recommendation, which those questions then start from anew. */
const MOST_UNSEATINGS = 3;

/** What the reducer starts from, in the order of the instance that it is given. */
export interface Findings {
  /** The shards' portfolios: for the plan itself, and by scenario. */
  portfolios: string[];
  scenarios: string[][];
  /** Those that withstood the shards' challenge. */
  withstood: string[];
  /** As in `Plan`. */
  archive: string[];
  /** The previous recommendation, and what it would have been without overrides. */
  previous?: Carried;
  unaided?: Carried;
}

type Beside =
  "merit" | "scenarios" | "withoutOverrides" | "stakeholders" | "compromise" | "steady" | "risk" | "nearest";
export type Outcome = Pick<Result, "status" | Beside> &
  Partial<Pick<Result, "front" | "checks" | "analysis" | "errors" | "warnings">> & {
    pool?: Pool;
    analysisSeconds?: number;
  };

/** Settles the recommendation, and then all that is said about it and beside it. */
export async function decide(instance: Instance, findings: Findings, reduction: Reduction): Promise<Outcome> {
  const { problem, criteria } = compiled(instance);
  const { deadline, watch } = reduction;
  const { previous, unaided } = findings;
  const study: Study = { problem, criteria, deadline, work: budgetsOf(problem).analysisWork };
  const mayBorrow = uses(instance.search, "challenge");
  const anchor = previous && anchorOf(problem, previous);
  const pool = new Pool(criteria, anchor ?? revive(problem, findings.archive.slice(0, 1))[0]);
  for (const member of revive(problem, findings.withstood)) pool.reporter.noteWithstood(member);
  const found = [
    ...findings.portfolios,
    ...findings.archive,
    ...(anchor ? [encodeBits(anchor.bits)] : []),
    ...(mayBorrow ? findings.scenarios.flat() : []),
  ];
  let filled = await fillPool(pool, { problem, criteria }, found, reduction);
  const short = "error" in filled ? await nearestToTargets(instance, reduction) : undefined;
  // Aiming at the targets may find a plan that meets them where the search found none.
  const reaching = short ? [encodeBits(short.portfolio.bits)] : [];
  if (revive(problem, reaching).length > 0) filled = await fillPool(pool, { problem, criteria }, reaching, reduction);
  if ("error" in filled) {
    const { scenarios } = await decideScenarios(instance, findings.scenarios, undefined, unaided, reduction);
    return { status: filled.status, errors: [filled.error], scenarios, nearest: short?.nearest };
  }

  const { isComplete } = filled;
  // The bound is asked for first, so that another thread works on it during the analyser's survey.
  const examiner = new Examiner(study, pool, isComplete, new SideQuestions(instance, deadline, watch.delegate));
  const analyser = new Analyser(study, pool);
  examiner.start(anchor && !pool.allocation ? steadily(study, anchor, pool) : undefined);
  const settle = (): Promise<Checks> => analyser.settle((explored) => examiner.verify(explored));

  let checks = await settle();
  let answers: Answers;
  let committee: Reconciliation | undefined;
  for (let unseatings = 0; ; unseatings++) {
    const [{ member: first }] = pool.front;
    answers = await decideScenarios(instance, findings.scenarios, { pool, checks }, unaided, reduction);
    if (unseatings > MOST_UNSEATINGS) break;
    const others = revive(problem, answers.leaders);
    committee ??= instance.stakeholders && reconcile(study, [...pool.portfolios, ...others], isComplete);
    // No result may show a plan that beats its own recommendation, unless it says why that stands.
    const shown = [...others, ...(committee ? [committee.compromise, ...committee.bests] : [])];
    if (
      !mayBorrow ||
      pool.leading === "leastBeaten" ||
      !shown.some(({ point }) => beats(criteria, point, first.point) || displaces(criteria, point, first.point))
    )
      break;
    pool.enterIfNew(shown);
    checks = await settle();
    if (pool.front[0].member === first) break;
  }

  examiner.foreseeCurves();
  const analysis = await analyser.report(async () => withAnswers(await examiner.curves(), answers));
  const [{ member: leader }] = pool.front;
  const describe = describerOf(problem, leader);
  const front = pool.reported().map((ranked) => asMember(ranked, describe));
  const risk = isUncertain(instance)
    ? { ...simulate(instance, front[0]), fallbacks: fallbacksOf(problem, criteria, front[0]) }
    : undefined;
  return {
    status: "solved",
    front,
    risk,
    warnings: risk && skewWarnings(problem, leader, risk),
    checks,
    analysis,
    merit: pool.allocation && rankedListOf(problem, pool.allocation),
    scenarios: answers.scenarios,
    withoutOverrides: answers.withoutOverrides,
    ...(committee && describeCommittee(instance, committee.including(pool.portfolios), leader, describe)),
    steady: anchor && steadinessOf(study, anchor, previous, leader, pool.portfolios),
    pool,
    analysisSeconds: analyser.seconds,
  };
}

/** Where a scenario asks about a point of the budget curve, the curve shows that scenario's answer. */
function withAnswers({ budget, ...rest }: Curves, { curve }: Answers): Curves {
  const answered = (point: Reached): Reached =>
    curve.find(({ scale }) => scale === point.scale && scale !== 1) ?? point;
  return { ...rest, budget: budget.map(answered) };
}

function describeCommittee(
  { stakeholders = [] }: Instance,
  { parties, bests, compromise, proved }: Reconciliation,
  leader: Portfolio,
  describe: (portfolio: Portfolio) => PortfolioFacts,
): Pick<Result, "stakeholders" | "compromise"> {
  const [ofLeader, ofCompromise] = [leader, compromise].map(({ point }) =>
    regretsAt(parties, point).map((regret) => Math.max(0, regret)),
  );
  return {
    stakeholders: stakeholders.map(({ id }, at) => ({
      id,
      best: describe(bests[at]),
      score: parties[at].score,
      regret: ofLeader[at],
    })),
    compromise: {
      ...describe(compromise),
      regrets: Object.fromEntries(stakeholders.map(({ id }, at) => [id, ofCompromise[at]])),
      proved,
    },
  };
}
