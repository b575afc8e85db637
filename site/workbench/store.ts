import type { Message } from "../../core/instance/message.ts";
import { Engine } from "./engine/engine.ts";
import type { State, Step } from "./state.ts";

/** The page's state, and the one long action that may be under way. */
export class Store {
  readonly engine = new Engine();
  state: State = { screen: "start", options: {}, steps: [], isUnsaved: false };
  onChange: () => void = () => undefined;
  /** Counts the long actions, so that one which was overtaken changes nothing. */
  private turn = 0;

  get step(): Step | undefined {
    return this.state.steps.at(-1);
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
