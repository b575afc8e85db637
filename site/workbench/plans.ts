import { labelOf, own } from "../../core/instance/instance.ts";
import type { LogEntry } from "../../core/instance/log.ts";
import { listOf } from "../../core/instance/message.ts";
import { type Difference, differenceBetween, isStill } from "../../core/model/difference.ts";
import { bestInWords } from "../../core/run/hosts/best-so-far.ts";
import type { Result } from "../../core/run/result/result.ts";
import { hasGuesses } from "../../core/setup/guesses.ts";
import { type Setup, tidied } from "../../core/setup/setup.ts";
import { packResult } from "../../core/view/packed.ts";
import { targetsVerdictOf } from "../../core/view/risk-words.ts";
import { leaveOtherPlans } from "../report/view.ts";
import { type Action, type Framing, inTurn } from "./changes/framing.ts";
import { decisionsBetween, stampOf, withLog } from "./changes/log.ts";
import { targeting } from "./changes/objectives.ts";
import { priced } from "./changes/pricing.ts";
import { countedIn } from "./changes/remedies.ts";
import { unscoredIn } from "./changes/scoring.ts";
import { setupAfter } from "./changes/succession.ts";
import type { Approach } from "./engine/searching.ts";
import type { Files } from "./files.ts";
import type { Question, Request, State, Step, Unpriced } from "./state.ts";
import type { Store } from "./store.ts";

/** Searches, and keeps each plan that stood for Undo. */
export class Plans {
  private readonly store: Store;
  private readonly files: Files;
  /** The setup being searched, which the next change adds to. */
  private asked?: { setup: Setup; request: Request; isCurrent: () => boolean };

  constructor(store: Store, files: Files) {
    this.store = store;
    this.files = files;
  }

  /** With the change that is being searched, if one is. */
  get latest(): Framing {
    const { framing, state } = this.store;
    return state.busy && this.asked?.isCurrent() ? { ...framing, setup: this.asked.setup } : framing;
  }

  /** Answers the question that the set-up screen has. */
  async solve(title: string = "Your changes to the set-up"): Promise<void> {
    const { store } = this;
    const { source, setup } = store.state;
    if (!source) return;
    if (store.isSolved) return store.go("plan");
    const counted = store.step ? [] : countedIn(setup, source.viewed.checked.reading?.doubts);
    if (counted.length > 0) {
      store.go("setup");
      const message = `Outrank is not sure which column holds the ${listOf(counted)}. Choose it, or say that projects are to be counted.`;
      return store.refuse(`Choose the ${listOf(counted)} first`, [{ message, code: "unsureColumn" }]);
    }
    const unscored = unscoredIn(setup);
    if (unscored.length > 0) {
      store.go("setup");
      const message = `No sheet has a score for ${listOf(unscored)} yet, so a plan would take no account of that.`;
      return store.refuse("Take the filled score sheets first", [{ message, code: "unscored" }]);
    }
    if (hasGuesses(setup)) {
      store.go("setup");
      const message = "Outrank cannot know what you have to spend. Type it under Budget, or accept the guess there.";
      return store.refuse("Give the budget first", [{ message, code: "missingLimit" }]);
    }
    const step = await this.search({ source, setup }, store.step ? "steady" : "afresh", { title });
    if (step) this.show(step);
  }

  /** Changes the question from the plan's own screen. If no plan can answer it, nothing changes. */
  async change(action: Action, request: Request): Promise<boolean> {
    const { source } = this.store.state;
    const { latest, asked } = this;
    const unanswered = latest.setup === this.store.framing.setup ? undefined : asked?.request;
    const alongWith = unanswered && [...(unanswered.alongWith ?? []), unanswered.title];
    const step =
      source && (await this.search({ source, setup: tidied(action(latest)) }, "quick", { ...request, alongWith }));
    if (step) this.show(step, request.view);
    return step !== undefined;
  }

  /** Puts the next export in the place of the plan's own, and plans again. The plan keeps its `title`. */
  takeNextExport(title: string): void {
    const { next, source } = this.store.state;
    if (!next || !source) return;
    const { name, opened, comparison } = next;
    const { setup, viewed } = comparison;
    this.store.set({
      source: { name, bytes: opened.bytes, viewed, viewedWith: setup, isOurs: false },
      next: undefined,
      screen: "setup",
    });
    this.files.turnTo({ ...setup, title: setup.title ?? title });
    // What is new in it may raise a question, which comes before any plan.
    const asked = new Set(source.viewed.checked.reading?.doubts?.map(({ id }) => id));
    const isClear = viewed.checked.instance && (viewed.checked.reading?.doubts ?? []).every(({ id }) => asked.has(id));
    if (isClear && this.store.step) void this.solve(`Took ${name}`);
  }

  /** The search that the command line makes, which owes nothing to the standing plan. It only offers what it finds. */
  async searchInFull(): Promise<void> {
    const question = this.store.step?.question;
    const decision: Unpriced = { kind: "adoption", what: "Take the plan that a full search recommends" };
    const offer = question && (await this.search(question, "afresh", { title: "A full search", decision }));
    if (!offer?.since || !question) return;
    if (!isStill(offer.since.moves)) return this.store.set({ offer });
    // There is nothing to decide, but the plan gains the longer search's checks.
    const since = { ...offer.since, logged: undefined };
    this.show({ ...withLog(offer, question.setup.log ?? []), since });
  }

  /** Answers the last request again from the plan before it, with a margin so wide that fewer projects have to move. */
  async changeLess(): Promise<void> {
    const { question, since }: Partial<Step> = this.store.step ?? {};
    // A new name or a reason is a step too, but of the same plan.
    const last = this.store.state.steps.findLast((each) => each.since !== since);
    if (!question || !since || !last) return;
    const setup = tidied({ ...question.setup, log: last.result.log });
    const step = await this.search({ ...question, setup }, "least", since.request, last);
    if (step) this.show(step);
  }

  /** Where the targets cannot all be met: lowers those that the nearest plan misses to what it reaches, and solves again. */
  settleForNearest(): void {
    const { refusal, source } = this.store.state;
    if (!refusal?.closest || !source) return;
    const { instance, nearest, question } = refusal.closest;
    const lowered = instance.objectives.flatMap(({ id, goal }) => {
      // Rounded so that the plan is sure to meet it.
      const target = (goal === "min" ? Math.ceil : Math.floor)(1e4 * nearest.values[id]) / 1e4;
      return own(nearest.shortfalls, id) ? targeting(id, target) : [];
    });
    this.files.act(inTurn(() => question.setup, ...lowered));
    void this.solve("Lower the targets");
  }

  undo(): void {
    this.store.cancel();
    const steps = this.store.state.steps.slice(0, -1);
    const step = steps.pop();
    if (step?.question) this.show(step, undefined, steps);
  }

  /** Drops the changes to the set-up that have not been solved. */
  discard(): void {
    const { step } = this.store;
    if (step?.question) this.show(step, undefined, this.store.state.steps.slice(0, -1));
  }

  /** Makes a step the standing one, after the `earlier` ones. */
  show(step: Step, view?: string, earlier: Step[] = this.store.state.steps): void {
    const { source, setup } = this.store.state;
    const isViewed = step.question?.source.bytes === source?.bytes && step.question?.setup === setup;
    // Plan 37 of the last result has nothing to do with plan 37 of this one.
    if (step.data.plans !== this.store.step?.data.plans) leaveOtherPlans(view);
    const shown: Partial<State> = {
      screen: "plan",
      steps: [...earlier, step],
      refusal: undefined,
      offer: undefined,
      earlier: [],
      unfinished: undefined,
      isTouched: true,
    };
    this.store.set({ ...shown, ...(!isViewed && step.question) });
    if (!isViewed) void this.files.view();
  }

  private search(
    question: Question,
    approach: Approach,
    request: Request,
    last: Step | undefined = request.from ?? this.store.step,
  ): Promise<Step | undefined> {
    const { store } = this;
    const { engine } = store;
    const isFull = approach === "afresh" || approach === "steady";
    const title = last && request.title;
    return store.attempt(title ?? "Searching", async (isCurrent) => {
      this.asked = { setup: question.setup, request, isCurrent };
      const refuse = (verdict: string, errors: Result["errors"]): undefined => {
        store.set({
          refusal: {
            title: title ? `${verdict}: ${title}` : verdict,
            errors,
            isOfSetup: question.setup === store.state.setup,
          },
        });
      };
      const standing = last && { result: last.result, settled: request.settled };
      const { plan, instance } = await engine.ask(
        "prepareSearch",
        question.source.bytes,
        setupAfter(last, question),
        approach,
        standing,
      );
      if (!isCurrent()) return undefined;
      if (!instance) return refuse(isFull ? "Mend this first" : "Not possible", plan.errors);
      const stopping = new AbortController();
      const result = await engine.solve(plan, stopping.signal, (stage, done, best) => {
        const isSearching = stage === "searching" && !stopping.signal.aborted;
        const label = title ?? (isSearching ? "Searching" : "Checking the best plans");
        const soFar = isSearching && best && isFull && { best: bestInWords(best), stop: () => stopping.abort() };
        if (isCurrent()) store.set({ busy: { label, done, ...soFar } });
      });
      if (!isCurrent()) return undefined;
      const data = packResult(result);
      const { nearest, status, errors } = result;
      if (nearest) {
        store.set({ refusal: { title: targetsVerdictOf(status), errors, closest: { instance, nearest, question } } });
        return undefined;
      }
      if (!data)
        return refuse(
          result.status === "infeasible" ? "No plan can do all of this" : "No workable plan was found",
          result.errors,
        );
      const step: Step = { question, instance, result, data };
      return last && !request.isSilent ? following(last, step, approach, request) : step;
    });
  }
}

/** Adds what a step changed, and enters its decisions in the log with their price. */
function following(last: Step, step: Step, approach: Approach, request: Request): Step {
  const { isTrial, decision, alone } = request;
  const [from] = last.result.front;
  const { log: earlier = [] } = step.result;
  const decided = [...decisionsBetween(last.instance, step.instance), ...(decision ? [decision] : [])];
  const entries = priced(decided, last, step, alone).map((each): LogEntry => ({ ...stampOf(earlier), ...each }));
  const log = [...earlier, ...entries];
  const logged = decision || decided.length === 1 ? log.length - 1 : undefined;
  const since = {
    request,
    isEased: approach === "least",
    from: isLater(last, step) ? undefined : from,
    moves: movesOf(last, step, request),
    logged,
  };
  return {
    ...(decided.length > 0 ? withLog(step, log) : step),
    since,
    base: isTrial ? (last.base ?? last) : undefined,
  };
}

/** Once periods have passed, the totals leave out what was done in them, and cannot be set against those before. */
function isLater(last: Step, step: Step): boolean {
  return (step.instance.pastPeriods?.length ?? 0) > (last.instance.pastPeriods?.length ?? 0);
}

/** A steady run has matched the projects of the two lists, whose ids may be row numbers that have moved. */
function movesOf(last: Step, step: Step, { settled }: Request): Difference {
  const { steady, front } = step.result;
  const { instance } = step;
  // Only a steady run knows that work which has been finished has not gone out.
  if (!steady || (settled && !isLater(last, step))) return differenceBetween(last.result.front[0], front[0]);
  const labels = new Map(instance.projects.map((project) => [project.id, labelOf(project)]));
  // One that has left the list goes by its name.
  const idsOf = (kind: string): string[] =>
    steady.changes.flatMap(({ id, label, change }) => (change !== kind ? [] : labels.get(id) === label ? id : label));
  const choices = Object.fromEntries(steady.changes.flatMap(({ id, to }) => (to ? [[id, to]] : [])));
  return { add: idsOf("added"), drop: idsOf("dropped"), choices };
}
