import { sizeError } from "../../core/input/limits.ts";
import type { ReadOptions } from "../../core/input/options.ts";
import { type Message, plural } from "../../core/instance/message.ts";
import type { ChoicesFile } from "../../core/learning/choices.ts";
import { plan } from "../../core/run/plan.ts";
import { packResult } from "../report/data.ts";
import { type Change, describeChange, optionsWith, overridden, scenarioOf, withChanges } from "./changes.ts";
import { Cancelled, Engine } from "./engine/engine.ts";
import type { Opened } from "./engine/opening.ts";
import type { Viewed } from "./engine/reading.ts";
import { tidied, withEntry } from "./setup/parts.ts";
import type { State, Step } from "./state.ts";
import { inPageWords } from "./wording.ts";

/** A change is answered by a short search, which can afford to be as it starts from the last result. */
const QUICK = { effort: "quick", shards: 2 } as const;

type Search = Pick<Step, "options" | "changes"> & { title?: string; note?: string; isQuick?: boolean };

/** Everything that the user has done in the page, and can do. It draws nothing. */
export class Session {
  readonly engine = new Engine();
  state: State = { screen: "start", options: {}, steps: [], isUnsaved: false };
  onChange: () => void = () => undefined;
  /** Counts the long actions, so that one which was overtaken changes nothing. */
  private turn = 0;
  private pages = 1;
  private isViewing = false;
  /** The changes being searched, which the next one adds to. */
  private asked?: Change[];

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

  /** A list of projects, a setup for the one that is open, or both; or an earlier result or report. */
  open(files: File[], isOurs: boolean = false): Promise<void> {
    return this.attempt("Reading", async () => {
      const opened: [string, Opened][] = [];
      for (const file of files) {
        const tooLarge = sizeError(file.size);
        if (tooLarge) return this.refuse(`${file.name} cannot be opened`, [tooLarge]);
        // A copy, because the browser refuses to read a file again once it has been edited.
        const copy = new Blob([await file.arrayBuffer()]);
        opened.push([file.name, await this.engine.ask("openFile", copy)]);
      }
      if (opened.filter(([, { kind }]) => kind !== "setup").length > 1)
        return this.refuse("One file at a time", [
          { message: "Choose one list of projects, and its setup if it has one." },
        ]);
      opened.sort(([, a], [, b]) => Number(a.kind === "setup") - Number(b.kind === "setup"));
      for (const [name, each] of opened) if (!this.mayLeave(name, each) || !this.take(name, each, isOurs)) break;
    });
  }

  /** Another sheet or encoding has other titles, so the roles are guessed afresh. */
  reopen(given: ReadOptions): void {
    const { source } = this.state;
    if (!source) return;
    void this.attempt("Reading", async () =>
      this.take(source.name, await this.engine.ask("openFile", source.file, given), source.isOurs),
    );
  }

  /** `text` is the data of the report that opened this page. */
  openReport(text: string): Promise<void> {
    return this.attempt(
      "Reading",
      async () => void this.take("report", await this.engine.ask("openReport", text), true),
    );
  }

  edit(options: ReadOptions): void {
    this.set({ options: tidied(options), refusal: undefined, isUnsaved: true });
    void this.view();
  }

  showMoreRows(): void {
    this.pages++;
    void this.view();
  }

  solve(): Promise<void> {
    // Limits and weights are on the set-up screen too, and what it says must not be overridden unseen.
    const changes = this.step?.changes.filter(({ kind }) => kind === "fund" || kind === "exclude") ?? [];
    return this.search({ options: this.state.options, changes });
  }

  tryChanges(...added: Change[]): void {
    const { step } = this;
    if (!step) return;
    const note = overridden(added[0], this.state.understood?.instance);
    const title = added.length > 1 ? "New weights" : describeChange(added[0], step.instance);
    void this.search({ ...step, changes: withChanges(this.asked ?? step.changes, added), title, note, isQuick: true });
  }

  takeBack(change: Change): void {
    const { step } = this;
    if (!step) return;
    const changes = (this.asked ?? step.changes).filter((each) => each !== change);
    const title = `Took back “${describeChange(change, step.instance)}”`;
    const known = this.state.steps.findLast(
      (each) => each.options === step.options && JSON.stringify(each.changes) === JSON.stringify(changes),
    );
    if (!known) return void this.search({ ...step, changes, title, isQuick: true });
    this.cancel();
    this.show({ ...known, since: { title, data: step.data } });
  }

  /** The search that the command line makes, which owes nothing to the last result. */
  searchAfresh(): void {
    if (this.step) void this.search({ ...this.step, title: "A full search", isQuick: false });
  }

  /** Goes back to the plan without the changes, and sets them beside it. */
  keepAsScenario(name: string): void {
    const { step } = this;
    if (!step) return;
    const options = withEntry(step.options, "scenarios", scenarioOf(step.changes, name, step.instance));
    void this.search({ options, changes: [] }, "#view=scenarios");
  }

  async learn(file: ChoicesFile): Promise<void> {
    const { step } = this;
    if (!step) return;
    const learned = await this.attempt("Learning your weights", () => this.engine.ask("learn", step.instance, file));
    if (!learned) return;
    const { objectives, preferences } = learned.instance;
    const choices = file.choices.length;
    const change: Change = { kind: "learned", id: "", choices, objectives, preferences };
    const few = choices < 20 ? " So few choices leave much open; about 30 give a fair picture." : "";
    const note = `They agree with ${learned.after} of your ${plural(choices, "choice")}; the old ones did with ${learned.before}.${few}`;
    const title = describeChange(change, step.instance);
    await this.search({ ...step, changes: withChanges(step.changes, [change]), title, note, isQuick: true });
  }

  undo(): void {
    this.cancel();
    const steps = this.state.steps.slice(0, -1);
    if (steps.length > 0) this.show(steps[steps.length - 1], steps.slice(0, -1));
  }

  cancel(): void {
    if (!this.state.busy) return;
    this.turn++;
    this.asked = undefined;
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
      if (isCurrent()) {
        this.asked = undefined;
        this.set({ busy: undefined });
      }
    }
  }

  private refuse(title: string, errors: Message[]): void {
    this.set({ refusal: { title, errors } });
  }

  private mayLeave(name: string, { kind }: Opened): boolean {
    return (
      kind === "refused" || !this.state.isUnsaved || confirm(`Open ${name}? What you have not saved will be lost.`)
    );
  }

  private take(name: string, opened: Opened, isOurs: boolean): boolean {
    if (opened.kind === "refused") {
      this.refuse(`${name} cannot be opened`, opened.errors);
      return false;
    }
    if (opened.kind === "setup" && !this.state.source) {
      const message =
        "It says how to read a spreadsheet, but holds no projects. Choose it together with that spreadsheet.";
      this.refuse(`${name} is a setup`, [{ message }]);
      return false;
    }
    const { options } = opened;
    if (opened.kind === "setup") {
      this.set({ screen: "setup", options, isUnsaved: false });
      void this.view();
      return true;
    }
    const { file, viewed, run } = opened;
    const { instance } = viewed.checked;
    const understood = instance && { instance, options };
    const steps = run && understood ? [{ ...understood, changes: [], ...run }] : [];
    this.pages = 1;
    this.engine.prepare();
    const { sheet: _sheet, encoding: _encoding, ...proposed } = options;
    const source = {
      name: run ? name.replace(/(\.\w+)?$/, "-plan.json") : name,
      file,
      isOurs: isOurs || Boolean(run),
      viewed,
      proposed,
    };
    // The report's view is in the hash, and the last file's may mean nothing for this one.
    if (location.hash) location.hash = "";
    this.set({ screen: run ? "plan" : "setup", source, options, understood, steps, isUnsaved: false });
    return true;
  }

  /** Reads the file again for the set-up screen. Edits that come meanwhile share one more reading. */
  private async view(): Promise<void> {
    const [{ source, options }, { pages }] = [this.state, this];
    if (!source || this.isViewing) return;
    this.isViewing = true;
    const viewed = await this.engine.ask("viewFile", source.file, options, pages).catch((error: unknown) => {
      const checked = { errors: [{ message: String(error) }], warnings: [] };
      return error instanceof Cancelled ? undefined : ({ ...source.viewed, checked } as Viewed);
    });
    this.isViewing = false;
    if (!viewed || source !== this.state.source || options !== this.state.options || pages !== this.pages)
      return this.view();
    // An option that hides the table must not also hide the controls that would take it back.
    const table = viewed.table ?? source.viewed.table;
    const { instance } = viewed.checked;
    this.set({
      source: { ...source, viewed: { ...viewed, table } },
      ...(instance && { understood: { instance, options } }),
    });
  }

  private async search({ options, changes, title, note, isQuick }: Search, hash?: string): Promise<void> {
    const [{ source }, { step: last }] = [this.state, this];
    if (!source) return;
    await this.attempt(title ?? "Searching", async (isCurrent) => {
      this.asked = changes;
      const startedAt = new Date();
      const checked = await this.engine.ask(
        "readFile",
        source.file,
        last && changes.length > 0 ? optionsWith(options, changes, last.instance) : options,
      );
      const { instance } = checked;
      if (!instance) return this.refuse(title ? `Not possible: ${title}` : "Mend this first", checked.errors);
      let next = plan(checked, {}, startedAt);
      if (isQuick && last) {
        const { scenarios: _scenarios, ...plain } = instance;
        next = {
          ...plan({ ...checked, instance: plain }, QUICK, startedAt),
          ...(await this.engine.ask("continuationOf", last.data, plain)),
        };
      }
      if (!isCurrent()) return;
      const result = await this.engine.solve(next, (stage, done) => {
        if (isCurrent())
          this.set({
            busy: { label: title ?? (stage === "searching" ? "Searching" : "Checking the best plans"), done },
          });
      });
      if (!isCurrent()) return;
      const data = packResult({ ...result, warnings: result.warnings.map(inPageWords) });
      if (!data) {
        const verdict = result.status === "infeasible" ? "No plan can do all of this" : "No workable plan was found";
        return this.refuse(title ? `${verdict}: ${title}` : verdict, result.errors);
      }
      const since = title !== undefined && last ? { title, note, data: last.data } : undefined;
      this.show({ options, changes, instance, data, result, isQuick, since });
      if (hash) location.hash = hash;
    });
  }

  private show(step: Step, earlier: Step[] = this.state.steps): void {
    const isOtherSetup = step.options !== this.state.options;
    this.set({ screen: "plan", steps: [...earlier, step], options: step.options, refusal: undefined, isUnsaved: true });
    if (isOtherSetup) void this.view();
  }
}
