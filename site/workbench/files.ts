import { sizeError } from "../../core/input/limits.ts";
import { type Setup, tidied } from "../../core/setup/setup.ts";
import type { Action } from "./changes/framing.ts";
import { setupAfter } from "./changes/succession.ts";
import { Cancelled } from "./engine/engine.ts";
import type { Verdict } from "./engine/next-export/pairing.ts";
import type { Opened, SetupFile, Source } from "./engine/opening.ts";
import type { Viewed } from "./engine/reading.ts";
import type { Keeper } from "./keeper.ts";
import { type Dropped, NO_SHEET, takingSheets } from "./score-sheets.ts";
import type { OpenFile } from "./state.ts";
import type { Kept } from "./storage.ts";
import { NO_PLAN, type Store } from "./store.ts";

const NONE_TAKEN = "No score sheet was taken";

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
   * while a plan is on the screen is offered as its next export, and filled score sheets are taken for it.
   */
  open(files: File[], isOurs: boolean = false): Promise<void> {
    const { store } = this;
    return store.attempt("Reading", async (isCurrent) => {
      const dropped = await this.contentsOf(files);
      if (!dropped || (store.state.screen !== "start" && (await this.takeSheets(dropped, isCurrent)))) return;
      const opened: (Dropped & { found: Opened })[] = [];
      for (const file of dropped) opened.push({ ...file, found: await store.engine.ask("openFile", file.bytes) });
      const [first, ...others] = opened.sort(
        (a, b) => Number(a.found.kind === "setup") - Number(b.found.kind === "setup"),
      );
      const beside = others.at(0);
      if (beside && (others.length > 1 || beside.found.kind !== "setup" || first.found.kind === "setup")) {
        const message = "Choose one list of projects, and its setup if it has one.";
        const faults = opened.flatMap(({ found }) => (found.kind === "refused" ? found.errors : []));
        return store.refuse("One file at a time", [{ message }, ...faults]);
      }
      // The setup may be what makes the file readable at all, as when it names the encoding.
      const found = beside ? await store.engine.ask("openFile", first.bytes, beside.bytes) : first.found;
      if (found.kind === "setup") return this.takeSetup(first.name, first.bytes, found, isCurrent);
      const { screen, source, isTouched } = store.state;
      const isList = found.kind === "source" && !beside && !found.result && found.name === undefined;
      if (!isList || !source || screen === "start" || !(isTouched || store.step)) {
        if (isCurrent()) this.take(first.name, found, isOurs);
        return;
      }
      await this.compare(first.name, found, [], isCurrent);
    });
  }

  /** Files that the user has said are filled score sheets. */
  openScoreSheets(files: File[]): Promise<void> {
    return this.store.attempt("Reading", async (isCurrent) => {
      const dropped = await this.contentsOf(files);
      if (dropped && !(await this.takeSheets(dropped, isCurrent)))
        this.store.refuse(
          NONE_TAKEN,
          dropped.map(({ name }) => ({ message: NO_SHEET, where: name })),
        );
    });
  }

  private async contentsOf(files: File[]): Promise<Dropped[] | undefined> {
    for (const { name, size } of files) {
      const tooLarge = sizeError(size);
      if (!tooLarge) continue;
      this.store.refuse(`${name} cannot be opened`, [tooLarge]);
      return undefined;
    }
    return Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
  }

  /** Returns whether any of the files is a score sheet. */
  private async takeSheets(files: Dropped[], isCurrent: () => boolean): Promise<boolean> {
    const { store } = this;
    const taking = await takingSheets(store, files);
    if (!taking || !isCurrent()) return taking !== undefined;
    if ("errors" in taking) store.refuse(NONE_TAKEN, taking.errors);
    else {
      store.set({ screen: "setup", sheetNotes: taking.notes });
      this.act(taking.action);
    }
    return true;
  }

  /** Offers a list as the next export. */
  async compare(name: string, opened: Source, verdicts: Verdict[], isCurrent: () => boolean): Promise<void> {
    const { store } = this;
    const { source, setup } = store.state;
    if (!source) return;
    const asked = setupAfter(store.step, { source, setup });
    const comparison = await store.engine.ask(
      "compareExports",
      source.bytes,
      opened.bytes,
      asked,
      store.previous,
      verdicts,
    );
    if (isCurrent()) store.set({ next: { name, opened, verdicts, comparison } });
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

  /** A setup that comes alone is for the file that is open. A whole one starts another plan, and any other adds to this one. */
  private async takeSetup(
    name: string,
    bytes: Uint8Array,
    { isWhole }: SetupFile,
    isCurrent: () => boolean,
  ): Promise<void> {
    const { store } = this;
    const { source, setup } = store.state;
    if (!source) {
      const message =
        "It says how to read a spreadsheet, but holds no projects. Choose it together with that spreadsheet.";
      return store.refuse(`${name} is a setup`, [{ message }]);
    }
    if (isWhole) {
      const opened = await store.engine.ask("openFile", source.bytes, bytes);
      if (isCurrent()) this.take(source.name, opened, source.isOurs);
      return;
    }
    const added = await store.engine.ask("withSetupFile", source.bytes, setup, bytes);
    if (!isCurrent()) return;
    store.go("setup");
    this.act(() => added);
  }

  /** Reads the file in another encoding, or another of its sheets. What has been said stays, as far as it fits. */
  reread(change: Pick<Setup, "encoding"> | Pick<Setup, "sheet">): Promise<void> {
    const { store } = this;
    const { source, setup } = store.state;
    return store.attempt("Reading", async (isCurrent) => {
      const outcome = source && (await store.engine.ask("rereadFile", source.bytes, setup, change));
      if (!outcome || !isCurrent()) return;
      if ("errors" in outcome) store.refuse("It cannot be read so, and nothing was changed", outcome.errors);
      else this.act(() => outcome.setup);
    });
  }

  /** `text` is the data of the report that opened this page. */
  openReport(text: string): Promise<void> {
    return this.store.attempt("Reading", async () =>
      this.take("report", await this.store.engine.ask("openReport", text), true),
    );
  }

  /** Does one thing on the set-up screen, which is one step of its Undo. */
  act(action: Action): void {
    const { setup, earlier } = this.store.state;
    const changed = tidied(action(this.store.framing));
    if (JSON.stringify(changed) !== JSON.stringify(setup)) this.turnTo(changed, [...earlier, setup]);
  }

  /** Takes back the last thing that was done on the set-up screen. */
  undo(): void {
    const { earlier } = this.store.state;
    const setup = earlier.at(-1);
    if (setup) this.turnTo(setup, earlier.slice(0, -1));
  }

  turnTo(setup: Setup, earlier: Setup[] = []): void {
    this.store.set({ setup, earlier, refusal: undefined, offer: undefined, unfinished: undefined, isTouched: true });
    void this.view();
  }

  showMoreRows(): void {
    this.pages++;
    void this.view();
  }

  /** Puts another plan in the open one's place. That stays in the browser's storage, if it could be saved there. */
  take(name: string, opened: Opened, isOurs: boolean, kept?: Kept): void {
    const { store } = this;
    if (opened.kind === "refused") return store.refuse(`${name} cannot be opened`, opened.errors);
    if (opened.kind === "setup") return;
    const source = openFileOf(name, opened, isOurs);
    if (this.keeper.isAtRisk && !confirm(`Open ${name}? What you have not saved will be lost.`)) return;
    const { setup, result, data, isSolved } = opened;
    const { instance } = source.viewed.checked;
    const question = { source, setup };
    const former = opened.former && { source: openFileOf(name, opened.former, true), setup: opened.former.setup };
    const answered = former ?? (isSolved ? question : undefined);
    const asRead = answered?.source.viewed.checked.instance;
    const steps =
      result && data
        ? [{ result, data, instance: asRead ?? data.instance, ...(asRead && { question: answered }) }]
        : [];
    this.pages = 1;
    store.engine.prepare();
    // The report's view is in the hash, and the last file's may mean nothing for this one.
    if (location.hash) location.hash = "";

    store.state = {
      ...store.state,
      ...NO_PLAN,
      ...question,
      understood: instance,
      steps,
      screen: isSolved ? "plan" : "setup",
    };
    this.keeper.turnTo(kept);
    store.onChange();
  }

  /** Reads the file again for the set-up screen. Edits that come meanwhile share one more reading. */
  async view(): Promise<void> {
    const [{ source, setup }, { pages }, { previous }] = [this.store.state, this, this.store];
    if (!source || this.isViewing) return;
    this.isViewing = true;
    const viewed = await this.store.engine
      .ask("viewFile", source.bytes, setupAfter(this.store.step, { source, setup }), pages, previous)
      .catch((error: unknown) => {
        const checked = { errors: [{ message: String(error) }], warnings: [] };
        return error instanceof Cancelled ? undefined : ({ ...source.viewed, checked } as Viewed);
      });
    this.isViewing = false;
    if (!viewed || source !== this.store.state.source || setup !== this.store.state.setup || pages !== this.pages)
      return this.view();
    // A setting that hides the table must not also hide the controls that would take it back.
    const [table, own] = [viewed.table ?? source.viewed.table, viewed.own ?? source.viewed.own];
    const { instance } = viewed.checked;
    this.store.set({
      source: { ...source, viewed: { ...viewed, table, own }, viewedWith: setup },
      ...(instance && { understood: instance }),
    });
  }
}

function openFileOf(name: string, { bytes, viewed, setup, evidence, ...opened }: Source, isOurs: boolean): OpenFile {
  const isMade = opened.name !== undefined || opened.result !== undefined;
  const own = opened.name ?? (isMade ? name.replace(/(\.\w+)?$/, "-plan.json") : name);
  return { name: own, bytes, viewed, viewedWith: setup, evidence, isOurs: isOurs || isMade };
}
