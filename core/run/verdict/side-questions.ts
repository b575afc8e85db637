import { type Curves, curvesOf } from "../what-if/curves.ts";
import type { Instance } from "../../instance/instance.ts";
import type { Deadline } from "../../milp/solver.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { ScoreBound } from "../../proofs/bound.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { compiled } from "../compiled.ts";
import { attemptProofs, boundFrom, type ProofAttempt } from "./verifier.ts";

/**
 * The parts of the reduce stage that need only a portfolio to start from, and not the pool. An answer is
 * the same wherever it is worked out, so an idle thread can take it while the reducer goes on.
 */
export interface SideQuestion<Kind extends keyof Answers = keyof Answers> {
  kind: Kind;
  start: Portfolio;
  /** As for `Verifier`. */
  isComplete: boolean;
  /** What is left of the work for proofs. */
  proofWork: number;
}

interface Answers {
  bound: ScoreBound;
  proofs: ProofAttempt;
  curve: Curves;
}

export type Answer = { value: Answers[keyof Answers]; hitTimeLimit: boolean };
/** Once `wanted` is aborted, it may hand the question back unanswered. */
export type Delegate = (question: SideQuestion, wanted: AbortSignal) => Promise<Answer | undefined>;

export function answer(
  instance: Instance,
  { kind, start, isComplete, proofWork }: SideQuestion,
  deadline: Deadline,
): Answer {
  const ways: { [Each in keyof Answers]: () => Answers[Each] } = {
    bound: () => boundFrom(compiled(instance), start, deadline, isComplete),
    proofs: () => attemptProofs({ ...compiled(instance), budget: new Budget(proofWork, deadline) }, start, true),
    curve: () => curvesOf(instance, start, deadline),
  };
  return { value: ways[kind](), hitTimeLimit: deadline.wasHit };
}

interface Entry {
  question: SideQuestion;
  wanted: AbortController;
  pending?: Promise<Answer>;
}

/** Asks each question once about each portfolio. */
export class SideQuestions {
  private readonly instance: Instance;
  private readonly deadline: Deadline;
  private readonly delegate: Delegate | undefined;
  private readonly asked: Entry[] = [];

  constructor(instance: Instance, deadline: Deadline, delegate?: Delegate) {
    this.instance = instance;
    this.deadline = deadline;
    this.delegate = delegate;
  }

  /** Has the delegate start on a question whose answer may be wanted later. */
  foresee(question: SideQuestion): void {
    const entry = this.entryOf(question);
    entry.pending ??= this.delegate?.(entry.question, entry.wanted.signal).then((given) => given ?? this.here(entry));
  }

  /** If the delegate has not started on it, it is answered here while another answer is awaited. */
  reclaim(question: SideQuestion): void {
    this.entryOf(question).wanted.abort();
  }

  async answer<Kind extends keyof Answers>(question: SideQuestion<Kind>): Promise<Answers[Kind]> {
    const entry = this.entryOf(question);
    entry.wanted.abort();
    const { value, hitTimeLimit } = await (entry.pending ??= Promise.resolve(this.here(entry)));
    this.deadline.wasHit ||= hitTimeLimit;
    return value as Answers[Kind];
  }

  private here({ question }: Entry): Answer {
    return answer(this.instance, question, this.deadline);
  }

  /** A question stays as it was first put, so that its answer does not depend on there being a delegate. */
  private entryOf(question: SideQuestion): Entry {
    const { asked } = this;
    const known = asked.find(({ question: { kind, start } }) => kind === question.kind && start === question.start);
    return known ?? asked[asked.push({ question, wanted: new AbortController() }) - 1];
  }
}
