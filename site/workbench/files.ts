import { sizeError } from "../../core/input/limits.ts";
import type { ReadOptions } from "../../core/setup/options.ts";
import { guessesAfter } from "./changes/limits.ts";
import { Cancelled } from "./engine/engine.ts";
import type { Opened, Source } from "./engine/opening.ts";
import type { Viewed } from "./engine/reading.ts";
import type { Keeper } from "./keeper.ts";
import { tidied } from "./setup/parts.ts";
import type { OpenFile } from "./state.ts";
import type { Kept } from "./storage.ts";
import { NO_PLAN, type Store } from "./store.ts";

/** Opens files, and keeps the preview in step with what the user says of them. */
export class Files {
  private readonly store: Store;
  private readonly keeper: Keeper;
  private pages = 1;
  private isViewing = false;

  constructor(store: Store, keeper: Keeper) {
    this.store = store;
    this.keeper = keeper;
  }

  /**
   * A list of projects, a setup for the one that is open, or both; or a plan file, a result or a report. A list that comes
   * while a plan is on the screen is offered as its next export.
   */
  open(files: File[], isOurs: boolean = false): Promise<void> {
    const { store } = this;
    return store.attempt("Reading", async (isCurrent) => {
      const opened: { name: string; bytes: Uint8Array; found: Opened }[] = [];
      for (const file of files) {
        const tooLarge = sizeError(file.size);
        if (tooLarge) return store.refuse(`${file.name} cannot be opened`, [tooLarge]);
        const bytes = new Uint8Array(await file.arrayBuffer());
        opened.push({ name: file.name, bytes, found: await store.engine.ask("openFile", bytes) });
      }
      const [first, ...others] = opened.sort(
        (a, b) => Number(a.found.kind === "setup") - Number(b.found.kind === "setup"),
      );
      const setup = others.at(0)?.found;
      if (setup && (others.length > 1 || setup.kind !== "setup" || first.found.kind === "setup")) {
        const message = "Choose one list of projects, and its setup if it has one.";
        const faults = opened.flatMap(({ found }) => (found.kind === "refused" ? found.errors : []));
        return store.refuse("One file at a time", [{ message }, ...faults]);
      }
      // The setup may be what makes the file readable at all, as when it names the encoding.
      const found = setup ? await store.engine.ask("openFile", first.bytes, setup.options) : first.found;
      const { screen, source, options, isTouched } = store.state;
      const isList = found.kind === "source" && !setup && !found.result && found.name === undefined;
      if (!isList || !source || screen === "start" || !(isTouched || store.step)) {
        if (isCurrent()) this.take(first.name, found, isOurs);
        return;
      }
      const comparison = await store.engine.ask("compareExports", source.bytes, found.bytes, options, store.previous);
      if (isCurrent()) store.set({ next: { name: first.name, opened: found, comparison } });
    });
  }

  /** Goes on with a plan that the browser has kept. */
  resume(kept: Kept): Promise<void> {
    return this.store.attempt("Reading", async () => {
      // Another tab may have saved it since the list was drawn.
      await this.keeper.list();
      const latest = this.keeper.plans.find(({ id }) => id === kept.id) ?? kept;
      this.take(latest.name, await this.store.engine.ask("openFile", latest.file), true, latest);
    });
  }

  /** Another sheet or encoding has other titles, so the roles are guessed afresh. */
  reopen(given: ReadOptions): void {
    const { source } = this.store.state;
    if (!source) return;
    void this.store.attempt("Reading", async () =>
      this.take(source.name, await this.store.engine.ask("openFile", source.bytes, given), source.isOurs),
    );
  }

  /** `text` is the data of the report that opened this page. */
  openReport(text: string): Promise<void> {
    return this.store.attempt("Reading", async () =>
      this.take("report", await this.store.engine.ask("openReport", text), true),
    );
  }

  /** A limit that these options add is a guess, unless the user gave it. */
  edit(options: ReadOptions, isGiven: boolean = false): void {
    const guesses = isGiven ? this.store.guesses : guessesAfter(this.store.state, options);
    this.store.set({ options: tidied(options), guesses, refusal: undefined, offer: undefined, isTouched: true });
    void this.view();
  }

  accept(guesses: string[]): void {
    this.store.set({
      guesses: this.store.guesses.filter((guess) => !guesses.includes(guess)),
      refusal: undefined,
      isTouched: true,
    });
  }

  showMoreRows(): void {
    this.pages++;
    void this.view();
  }

  /** Puts another plan in the open one's place. That stays in the browser's storage, if it could be saved there. */
  take(name: string, opened: Opened, isOurs: boolean, kept?: Kept): void {
    const { store } = this;
    if (opened.kind === "refused") return store.refuse(`${name} cannot be opened`, opened.errors);
    const open = store.state.source;
    const source = opened.kind === "source" ? openFileOf(name, opened, isOurs) : open && { ...open, isGuessed: false };
    if (!source) {
      const message =
        "It says how to read a spreadsheet, but holds no projects. Choose it together with that spreadsheet.";
      return store.refuse(`${name} is a setup`, [{ message }]);
    }
    if (this.keeper.isAtRisk && !confirm(`Open ${name}? What you have not saved will be lost.`)) return;
    const { options, guesses = [], result, data, isSolved }: Partial<Source> = { ...opened, kind: "source" };
    const { instance } = source.viewed.checked;
    const question = { source, options: options ?? {} };
    const steps =
      result && data
        ? [{ result, data, instance: data.instance, ...(isSolved && instance && { question, instance }) }]
        : [];
    this.pages = 1;
    store.engine.prepare();
    // The report's view is in the hash, and the last file's may mean nothing for this one.
    if (location.hash) location.hash = "";
    const understood = instance && { instance, options: question.options };
    store.state = {
      ...store.state,
      ...NO_PLAN,
      ...question,
      guesses,
      understood,
      steps,
      screen: isSolved ? "plan" : "setup",
    };
    this.keeper.turnTo(kept);
    store.onChange();
    if (opened.kind === "setup") void this.view();
  }

  /** Reads the file again for the set-up screen. Edits that come meanwhile share one more reading. */
  async view(): Promise<void> {
    const [{ source, options }, { pages }, { previous }] = [this.store.state, this, this.store];
    if (!source || this.isViewing) return;
    this.isViewing = true;
    const viewed = await this.store.engine
      .ask("viewFile", source.bytes, options, pages, previous)
      .catch((error: unknown) => {
        const checked = { errors: [{ message: String(error) }], warnings: [] };
        return error instanceof Cancelled ? undefined : ({ ...source.viewed, checked } as Viewed);
      });
    this.isViewing = false;
    if (!viewed || source !== this.store.state.source || options !== this.store.state.options || pages !== this.pages)
      return this.view();
    // An option that hides the table must not also hide the controls that would take it back.
    const table = viewed.table ?? source.viewed.table;
    const { instance } = viewed.checked;
    this.store.set({
      source: { ...source, viewed: { ...viewed, table } },
      ...(instance && { understood: { instance, options } }),
    });
  }
}

function openFileOf(name: string, { bytes, viewed, isGuessed, ...opened }: Source, isOurs: boolean): OpenFile {
  const isMade = opened.name !== undefined || opened.result !== undefined;
  const own = opened.name ?? (isMade ? name.replace(/(\.\w+)?$/, "-plan.json") : name);
  return { name: own, bytes, viewed, isGuessed, isOurs: isOurs || isMade };
}
