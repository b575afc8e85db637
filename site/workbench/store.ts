import type { Message } from "../../core/instance/message.ts";
import type { Previous } from "../../core/instance/previous.ts";
import { NO_OWN_SETUP } from "../../core/setup/own.ts";
import type { Framing } from "./changes/framing.ts";
import type { Engine } from "./engine/engine.ts";
import type { Question, RollDraft, State, Step } from "./state.ts";

/** The state before any file is opened. */
export const NO_PLAN: State = {
  screen: "start",
  source: undefined,
  setup: {},
  earlier: [],
  unfinished: undefined,
  understood: undefined,
  steps: [],
  offer: undefined,
  next: undefined,
  aside: undefined,
  rollDraft: undefined,
  sheetNotes: undefined,
  isTouched: false,
};

/** The page's state, and the one long action that may be under way. */
export class Store {
  readonly engine: Engine;
  state: State = NO_PLAN;
  onChange: () => void = () => undefined;
  /** Counts the long actions, so that one which was overtaken changes nothing. */
  private turn = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get step(): Step | undefined {
    return this.state.steps.at(-1);
  }

  /** The standing plan answers the question as the set-up screen has it now. */
  get isSolved(): boolean {
    const { source, setup } = this.step?.question ?? {};
    return source !== undefined && source.bytes === this.state.source?.bytes && setup === this.state.setup;
  }

  /** The standing plan, from which a reading rolls forward. */
  get previous(): Previous | undefined {
    const { step } = this;
    return step && { instance: step.instance, recommended: step.result.front[0], startedAt: step.result.run.startedAt };
  }

  /** The standing plan's own export and setup, while a newer export has taken their place and has no plan yet. */
  get formerQuestion(): Question | undefined {
    const question = this.step?.question;
    return question?.source.bytes === this.state.source?.bytes ? undefined : question;
  }

  /** What was set aside names the projects as one step had them, so it lapses with that step. */
  get aside(): Question | undefined {
    const { aside } = this.state;
    return aside?.step === this.step ? aside : undefined;
  }

  get rollDraft(): RollDraft | undefined {
    const { rollDraft: draft, source } = this.state;
    return draft?.bytes === source?.bytes && draft?.from === this.step?.instance.periods?.[0] ? draft : undefined;
  }

  /** The setup as the set-up screen has it, with what is known of its file. */
  get framing(): Framing {
    const { table, own = NO_OWN_SETUP } = this.state.source?.viewed ?? {};
    return { setup: this.state.setup, columns: table?.columns ?? [], own };
  }

  close(): void {
    this.cancel();
    this.set(NO_PLAN);
  }

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.onChange();
  }

  go(screen: State["screen"]): void {
    this.set({ screen, refusal: undefined });
  }

  cancel(): void {
    if (!this.state.busy) return;
    this.turn++;
    this.engine.cancel();
    this.set({ busy: undefined });
  }

  /** Runs one long action in place of any other. Undefined if it failed or was overtaken. */
  async attempt<Value>(
    label: string,
    action: (isCurrent: () => boolean) => Promise<Value>,
  ): Promise<Value | undefined> {
    this.cancel();
    const turn = ++this.turn;
    const isCurrent = (): boolean => turn === this.turn;
    this.set({ busy: { label }, refusal: undefined });
    try {
      const value = await action(isCurrent);
      return isCurrent() ? value : undefined;
    } catch (error) {
      if (!isCurrent()) return undefined;
      this.engine.cancel();
      this.refuse("That did not work", [{ message: `${String(error)} Nothing was changed.` }]);
      return undefined;
    } finally {
      if (isCurrent()) this.set({ busy: undefined });
    }
  }

  refuse(title: string, errors: Message[]): void {
    this.set({ refusal: { title, errors } });
  }
}
