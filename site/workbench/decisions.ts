import { labelOf } from "../../core/instance/instance.ts";
import type { LogEntry } from "../../core/instance/log.ts";
import { plural } from "../../core/instance/message.ts";
import type { ChoicesFile } from "../../core/learning/choices.ts";
import type { ReadOptions } from "../../core/setup/options.ts";
import { lookupsOf } from "../report/lookups.ts";
import { stampOf, withReason, withTitle } from "./changes/log.ts";
import { describeOverride, type Ruling, withoutOverride, withOverride } from "./changes/overrides.ts";
import { scenarioBetween, withScenarioTaken, withWeights } from "./changes/scenarios.ts";
import type { Plans } from "./plans.ts";
import { withEntry, withFields } from "./setup/parts.ts";
import type { Store } from "./store.ts";

/** What the user can decide about a plan that stands. Each is a change to the options, which `Plans` then answers. */
export class Decisions {
  private readonly store: Store;
  private readonly plans: Plans;

  constructor(store: Store, plans: Plans) {
    this.store = store;
    this.plans = plans;
  }

  /** A lock holds a project as the plan already has it, so the plan stays exactly as it is. */
  override(ruling: Ruling, isLock: boolean = false): void {
    const { step } = this.store;
    const project = step?.instance.projects.find(({ id }) => id === ruling.project);
    if (!step || !project) return;
    const isAgainst = project.status === (ruling.fund ? "excluded" : "mandatory");
    void this.plans.change((options) => withOverride(options, step.instance, { ...ruling, ...stampOf(options.log) }), {
      title: describeOverride(step.instance, ruling),
      note: isAgainst ? `The file says that this project is ${project.status}. Your override comes first.` : undefined,
      isTrial: true,
      settled: isLock ? step.result.front[0] : undefined,
    });
  }

  withdraw(id: string): void {
    const { step } = this.store;
    const project = step?.instance.projects.find((each) => each.id === id);
    if (!step || !project) return;
    const title = `Withdraw the override on ${labelOf(project)}`;
    void this.plans.change((options) => withoutOverride(options, step.instance, id), { title });
  }

  /** Makes another of the report's plans the standing one. A scenario's comes with that scenario's changes. */
  adopt(index: number): void {
    const { step, columns } = this.store;
    if (!step) return;
    const { data, instance } = step;
    const { name, projects, choices } = lookupsOf(data).outlineAt(index);
    const scenario = instance.scenarios?.find((_, at) => data.scenarios?.[at].plan === index);
    const what = `Adopt ${name.replace(/^The/, "the").replace(/^Best/, "the best")}`;
    void this.plans.change(
      (options) => (scenario ? withScenarioTaken({ options, columns }, instance, scenario) : options),
      {
        title: what,
        note: scenario && "The scenario's limits, weights and decisions are now the plan's own.",
        settled: { projects, choices },
        decision: { kind: "adoption", what },
        view: "overview",
      },
    );
  }

  /** Weights are by objective id. */
  weigh(weights: Record<string, number>, title: string): void {
    const { columns } = this.store;
    void this.plans.change((options) => withWeights({ options, columns }, weights), { title, isTrial: true });
  }

  async learn(file: ChoicesFile): Promise<void> {
    const { step, columns, engine } = this.store;
    const learned =
      step && (await this.store.attempt("Learning your weights", () => engine.ask("learn", step.instance, file)));
    if (!learned) return;
    const { objectives, preferences } = learned.instance;
    const choices = plural(file.choices.length, "choice");
    const few = file.choices.length < 20 ? " So few choices leave much open; about 30 give a fair picture." : "";
    const weights = Object.fromEntries(objectives.map(({ id, weight }) => [id, weight]));
    const edit = (options: ReadOptions): ReadOptions =>
      objectives.reduce<ReadOptions>(
        (all, { id, indifference, preference, preVeto, veto }) =>
          withFields(all, "objectives", id, { indifference, preference, preVeto, veto }),
        { ...withWeights({ options, columns }, weights), preferences },
      );
    await this.plans.change(edit, {
      title: `Weights learned from ${choices}`,
      note: `They agree with ${learned.after} of your ${choices}; the old ones did with ${learned.before}.${few}`,
    });
  }

  /** Goes back to the plan without what has been tried on it, and sets that beside it. */
  keepAsScenario(name: string): void {
    const { step } = this.store;
    const options = step?.base?.question?.options;
    if (!step?.base || !options) return;
    const scenario = scenarioBetween(step.base.instance, step.instance, name);
    const [{ projects, choices }] = step.base.result.front;
    const request = {
      title: `Kept “${name}” as a scenario`,
      settled: { projects, choices },
      isSilent: true,
      view: "scenarios",
    };
    void this.plans.change(
      () => ({ ...withEntry(options, "scenarios", scenario), title: step.question?.options.title }),
      request,
    );
  }

  /** Says who took a decision in the log, and why. Like a new name, this needs no search. */
  explain(at: number, reason: Pick<LogEntry, "by" | "why">): void {
    const { step, state } = this.store;
    if (step) this.plans.show(withReason(step, at, reason), undefined, state.steps.slice(0, -1));
  }

  rename(title: string): void {
    const { step, state } = this.store;
    if (step) this.plans.show(withTitle(step, title), undefined, state.steps.slice(0, -1));
  }
}
