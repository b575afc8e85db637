import type { Verdict } from "./engine/next-export/pairing.ts";
import type { Files } from "./files.ts";
import type { Plans } from "./plans.ts";
import type { Store } from "./store.ts";

/** The way from one export to the next, and back. */
export class Exports {
  private readonly store: Store;
  private readonly files: Files;
  private readonly plans: Plans;

  constructor(store: Store, files: Files, plans: Plans) {
    this.store = store;
    this.files = files;
    this.plans = plans;
  }

  /** Says of unclear pairs whether each is one project. What was said before of either of its rows gives way. */
  async answer(...given: Verdict[]): Promise<void> {
    const { next } = this.store.state;
    if (!next) return;
    const isOverturned = ({ was, is, isSame }: Verdict): boolean =>
      given.some(
        (each) =>
          (each.was === was && each.is === is) || (isSame && each.isSame && (each.was === was || each.is === is)),
      );
    const verdicts = [...next.verdicts.filter((each) => !isOverturned(each)), ...given];
    this.store.set({ next: { ...next, verdicts } });
    await this.store.attempt("Reading", (isCurrent) =>
      this.files.compare(next.name, next.opened, verdicts, () => isCurrent() && this.store.state.next !== undefined),
    );
  }

  /** Goes back to the standing plan with its own export. The newer one stays at hand, as it has been set up so far. */
  setAside(): void {
    const { source, setup } = this.store.state;
    const { step, formerQuestion } = this.store;
    if (!source || !step || !formerQuestion) return;
    this.store.cancel();
    this.plans.discard();
    this.store.set({ aside: { source, setup, step } });
  }

  /** Goes on with the export that was set aside. */
  resume(): void {
    const { aside } = this.store;
    if (!aside) return;
    this.store.cancel();
    this.store.set({ source: aside.source, aside: undefined, screen: "setup" });
    this.files.turnTo(aside.setup);
  }
}
