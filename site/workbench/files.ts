import { sizeError } from "../../core/input/limits.ts";
import type { ReadOptions } from "../../core/input/options.ts";
import { Cancelled } from "./engine/engine.ts";
import type { Opened } from "./engine/opening.ts";
import type { Viewed } from "./engine/reading.ts";
import { tidied } from "./setup/parts.ts";
import type { Store } from "./store.ts";

/** Opens files, and keeps the preview in step with what the user says of them. */
export class Files {
  private readonly store: Store;
  private pages = 1;
  private isViewing = false;

  constructor(store: Store) {
    this.store = store;
  }

  /** A list of projects, a setup for the one that is open, or both; or an earlier result or report. */
  open(files: File[], isOurs: boolean = false): Promise<void> {
    return this.store.attempt("Reading", async () => {
      const opened: { name: string; copy: Blob; found: Opened }[] = [];
      for (const file of files) {
        const tooLarge = sizeError(file.size);
        if (tooLarge) return this.store.refuse(`${file.name} cannot be opened`, [tooLarge]);
        // A copy, because the browser refuses to read a file again once it has been edited.
        const copy = new Blob([await file.arrayBuffer()]);
        opened.push({ name: file.name, copy, found: await this.store.engine.ask("openFile", copy) });
      }
      const [first, ...others] = opened.sort(
        (a, b) => Number(a.found.kind === "setup") - Number(b.found.kind === "setup"),
      );
      const setup = others.at(0)?.found;
      if (setup && (others.length > 1 || setup.kind !== "setup" || first.found.kind === "setup")) {
        const message = "Choose one list of projects, and its setup if it has one.";
        const faults = opened.flatMap(({ found }) => (found.kind === "refused" ? found.errors : []));
        return this.store.refuse("One file at a time", [{ message }, ...faults]);
      }
      // The setup may be what makes the file readable at all, as when it names the encoding.
      const found = setup ? await this.store.engine.ask("openFile", first.copy, setup.options) : first.found;
      if (this.mayLeave(first.name, found)) this.take(first.name, found, isOurs);
    });
  }

  /** Another sheet or encoding has other titles, so the roles are guessed afresh. */
  reopen(given: ReadOptions): void {
    const { source } = this.store.state;
    if (!source) return;
    void this.store.attempt("Reading", async () =>
      this.take(source.name, await this.store.engine.ask("openFile", source.file, given), source.isOurs),
    );
  }

  /** `text` is the data of the report that opened this page. */
  openReport(text: string): Promise<void> {
    return this.store.attempt("Reading", async () =>
      this.take("report", await this.store.engine.ask("openReport", text), true),
    );
  }

  edit(options: ReadOptions): void {
    this.store.set({ options: tidied(options), refusal: undefined, isUnsaved: true });
    void this.view();
  }

  showMoreRows(): void {
    this.pages++;
    void this.view();
  }

  private mayLeave(name: string, { kind }: Opened): boolean {
    return (
      kind === "refused" ||
      !this.store.state.isUnsaved ||
      confirm(`Open ${name}? What you have not saved will be lost.`)
    );
  }

  private take(name: string, opened: Opened, isOurs: boolean): void {
    if (opened.kind === "refused") {
      this.store.refuse(`${name} cannot be opened`, opened.errors);
      return;
    }
    const { options } = opened;
    if (opened.kind === "setup") return this.takeSetup(name, options);
    const { file, viewed, run, proposed } = opened;
    const { instance } = viewed.checked;
    const understood = instance && { instance, options };
    const steps = run && understood ? [{ ...understood, changes: [], ...run }] : [];
    this.pages = 1;
    this.store.engine.prepare();
    const source = {
      name: run ? name.replace(/(\.\w+)?$/, "-plan.json") : name,
      file,
      isOurs: isOurs || Boolean(run),
      viewed,
      proposed,
    };
    // The report's view is in the hash, and the last file's may mean nothing for this one.
    if (location.hash) location.hash = "";
    this.store.set({ screen: run ? "plan" : "setup", source, options, understood, steps, isUnsaved: false });
  }

  private takeSetup(name: string, options: ReadOptions): void {
    const { source } = this.store.state;
    const message =
      "It says how to read a spreadsheet, but holds no projects. Choose it together with that spreadsheet.";
    if (!source) return this.store.refuse(`${name} is a setup`, [{ message }]);
    this.store.set({ screen: "setup", source: { ...source, proposed: {} }, options, isUnsaved: false });
    void this.view();
  }

  /** Reads the file again for the set-up screen. Edits that come meanwhile share one more reading. */
  async view(): Promise<void> {
    const [{ source, options }, { pages }] = [this.store.state, this];
    if (!source || this.isViewing) return;
    this.isViewing = true;
    const viewed = await this.store.engine.ask("viewFile", source.file, options, pages).catch((error: unknown) => {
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
