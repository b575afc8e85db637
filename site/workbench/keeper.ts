import type { PlanFile } from "../../core/input/plan-file.ts";
import { plural } from "../../core/instance/message.ts";
import { setupAfter } from "./changes/succession.ts";
import { Cancelled } from "./engine/engine.ts";
import { askToPersist, forget, keep, type Kept, keptPlans, newId } from "./storage.ts";
import type { Store } from "./store.ts";

/** Where the open plan is stored, and what of it has been saved there and to a file. */
interface Place extends Partial<Pick<Kept, "revision">> {
  id: string;
  stored?: PlanFile;
  downloaded?: PlanFile;
  isRefused?: boolean;
  /** Another tab saved the plan first, so this one went on as a copy. */
  isCopy?: boolean;
}

function isSamePlan(a: PlanFile, b: PlanFile | undefined): boolean {
  const partsOf = ({ source, setup, result }: PlanFile): unknown[] => [source.bytes, setup, result];
  return b !== undefined && partsOf(a).every((part, at) => part === partsOf(b)[at]);
}

/** Saves the working plan in the browser as the user works. */
export class Keeper {
  /** All that this browser holds. */
  plans: Kept[] = [];
  /** The browser has promised to keep them until the user clears them. It is asked at the first save. */
  isPersistent?: boolean;
  private readonly store: Store;
  private place: Place = { id: newId() };
  private isSaving = false;

  constructor(store: Store) {
    this.store = store;
  }

  get planFile(): PlanFile | undefined {
    const { source, setup, unfinished } = this.store.state;
    const { result } = unfinished ?? this.store.step ?? {};
    return (
      source && {
        source: { name: source.name, bytes: source.bytes },
        setup: unfinished?.question?.setup ?? setup,
        result,
      }
    );
  }

  get name(): string {
    const { setup, understood, source } = this.store.state;
    return setup.title ?? (understood?.name?.trim() || (source?.name ?? "").replace(/\.\w+$/, ""));
  }

  /** The start of each saved file's name. */
  get stem(): string {
    return (
      this.name
        .replace(/[\\/:*?"<>|\p{Cc}]+/gu, " ")
        .trim()
        .slice(0, 100) || "plan"
    );
  }

  get status(): "untouched" | "saving" | "saved" | "copied" | "refused" {
    const { planFile, place } = this;
    if (!planFile || !(this.store.state.isTouched || place.stored)) return "untouched";
    if (place.isRefused) return "refused";
    return !isSamePlan(planFile, place.stored) ? "saving" : place.isCopy ? "copied" : "saved";
  }

  /** Whether closing the page now would lose work. */
  get isAtRisk(): boolean {
    const { planFile, status } = this;
    return (status === "saving" || status === "refused") && !(planFile && isSamePlan(planFile, this.place.downloaded));
  }

  /** From now on the page holds another plan: a new one, or one that was `kept`, which is then as it is stored. */
  turnTo(kept?: Kept): void {
    this.place = kept ? { id: kept.id, revision: kept.revision, stored: this.planFile } : { id: newId() };
  }

  /** The plan file. Once it has left the page, the work is safe even where the browser refuses storage. */
  async fileToDownload(): Promise<Uint8Array> {
    const { planFile, place } = this;
    if (!planFile) throw new Error("No plan is open.");
    const file = await this.write(planFile);
    place.downloaded = planFile;
    return file;
  }

  /** A plan that does not answer the open question is saved with the way from its own question to that one. */
  private write(planFile: PlanFile): Promise<Uint8Array> {
    const { engine, state, step, isSolved, formerQuestion, framing } = this.store;
    const setup = isSolved || !state.source ? planFile.setup : setupAfter(step, { ...planFile, source: state.source });
    if (!formerQuestion) return engine.ask("writePlanFile", { ...planFile, setup }, framing.columns);
    const { name, bytes, viewed } = formerQuestion.source;
    const former = { source: { name, bytes }, setup: formerQuestion.setup };
    return engine.ask("writePlanFile", { ...planFile, former }, framing.columns, viewed.table?.columns);
  }

  async list(): Promise<void> {
    this.plans = await keptPlans().catch(() => []);
    this.store.onChange();
  }

  async forget({ id }: Kept): Promise<void> {
    if (id === this.place.id) {
      this.store.close();
      this.turnTo();
    }
    await this.store.attempt("Forgetting", () => forget(id));
    await this.list();
  }

  /** Call it after any change. Those that come while it saves share one more save. */
  async save(): Promise<void> {
    const { planFile, place, name } = this;
    if (this.isSaving || !planFile || !this.store.state.isTouched || isSamePlan(planFile, place.stored)) return;
    const funded = this.store.step?.result.front[0].projects.length;
    const summary = `From ${planFile.source.name}. ${funded === undefined ? "Not solved yet" : `It funds ${plural(funded, "project")}`}.`;
    this.isSaving = true;
    try {
      const file = await this.write(planFile);
      const revision = newId();
      const record = (): Kept => {
        const savedAt = new Date().toISOString();
        return { id: place.id, revision, name: place.isCopy ? `${name} (copy)` : name, summary, savedAt, file };
      };
      while (!(await keep(record(), place.revision))) Object.assign(place, { id: newId(), isCopy: true });
      Object.assign(place, { revision, stored: planFile, isRefused: false });
      if (this.isPersistent === undefined) void this.persist();
    } catch (error) {
      // It is tried again at the next change, or at once if it was only cut short.
      if (!(error instanceof Cancelled)) Object.assign(place, { stored: planFile, isRefused: true });
    }
    this.isSaving = false;
    if (this.store.state.screen === "start") await this.list();
    else this.store.onChange();
  }

  private async persist(): Promise<void> {
    this.isPersistent = false;
    this.isPersistent = await askToPersist();
    this.store.onChange();
  }
}
