import { labelOf } from "../../core/instance/instance.ts";
import type { LogEntry } from "../../core/instance/log.ts";
import { plural } from "../../core/instance/message.ts";
import type { ChoicesFile } from "../../core/learning/choices.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import type { Weighting } from "../../core/view/swing.ts";
import type { Action } from "./changes/framing.ts";
import { stampOf, withReason, withTitle } from "./changes/log.ts";
import { describeOverride, type Ruling, withoutOverride, withOverride } from "./changes/overrides.ts";
import { withFields, withPart } from "./changes/parts.ts";
import { scenarioBetween, weighingAll, withScenarioTaken } from "./changes/scenarios.ts";
import { takingSwings } from "./changes/swings.ts";
import type { Plans } from "./plans.ts";
import type { Store } from "./store.ts";

type Reason = Pick<LogEntry, "by" | "why">;

/** What the user can decide about a plan that stands. Each is a change to the setup, which `Plans` then answers. */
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
    void this.plans.change(({ setup }) => withOverride(setup, step.instance, { ...ruling, ...stampOf(setup.log) }), {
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
    void this.plans.change(({ setup }) => withoutOverride(setup, step.instance, id), { title });
  }

  /** Makes another of the report's plans the standing one. A scenario's comes with that scenario's changes. */
  adopt(index: number): void {
    const { step } = this.store;
    if (!step) return;
    const { data, instance } = step;
    const { name, projects, choices } = resultViewOf(data).outlineAt(index);
    const scenario = instance.scenarios?.find((_, at) => data.scenarios?.[at].plan === index);
    const what = `Adopt ${name.replace(/^The/, "the").replace(/^Best/, "the best")}`;
    const take: Action = (framing) => (scenario ? withScenarioTaken(framing, instance, scenario) : framing.setup);
    void this.plans.change(take, {
      title: what,
      note: scenario && "The scenario's limits, weights and decisions are now the plan's own.",
      settled: { projects, choices },
      decision: { kind: "adoption", what },
      alone: step.question && take({ ...this.store.framing, setup: step.question.setup }),
      view: "overview",
    });
  }

  /** Weights are by objective id. */
  weigh(weights: Record<string, number>, title: string): void {
    void this.plans.change(weighingAll(weights), { title, isTrial: true });
  }

  /** With a stakeholder's name, the weights become theirs and the plan keeps its own. */
  takeSwings(weighting: Weighting, stakeholder?: string): void {
    const { step } = this.store;
    if (!step) return;
    const title = stakeholder === undefined ? "Weights from swings" : `Keep the weights of ${stakeholder}`;
    const action = takingSwings(step.instance, resultViewOf(step.data).criteria.reach, weighting, stakeholder);
    void this.plans.change(action, { title, note: weighting.tradeOffs.join(" ") });
  }

  async learn(file: ChoicesFile): Promise<void> {
    const { step, engine } = this.store;
    const learned =
      step && (await this.store.attempt("Learning your weights", () => engine.ask("learn", step.instance, file)));
    if (!learned) return;
    const { objectives, preferences } = learned.instance;
    const choices = plural(file.choices.length, "choice");
    const few = file.choices.length < 20 ? " So few choices leave much open; about 30 give a fair picture." : "";
    const weights = Object.fromEntries(objectives.map(({ id, weight }) => [id, weight]));
    const edit: Action = (framing) =>
      objectives.reduce<Setup>(
        (all, { id, indifference, preference, preVeto, veto }) =>
          withFields(all, "objectives", id, { indifference, preference, preVeto, veto }),
        { ...weighingAll(weights)(framing), preferences },
      );
    await this.plans.change(edit, {
      title: `Weights learned from ${choices}`,
      note: `They agree with ${learned.after} of your ${choices}; the old ones did with ${learned.before}.${few}`,
    });
  }

  /** Goes back to the plan without what has been tried on it, and sets that beside it. */
  keepAsScenario(name: string): void {
    const { step } = this.store;
    const setup = step?.base?.question?.setup;
    if (!step?.base || !setup) return;
    const scenario = scenarioBetween(step.base.instance, step.instance, name);
    const [{ projects, choices }] = step.base.result.front;
    const request = {
      title: `Kept “${name}” as a scenario`,
      settled: { projects, choices },
      isSilent: true,
      // Against what was tried, the plan's own totals would seem to have been edited, and so lose their past.
      from: step.base,
      view: "scenarios",
    };
    void this.plans.change(
      () => ({ ...withPart(setup, "scenarios", scenario), title: step.question?.setup.title }),
      request,
    );
  }

  /** Says who took a decision in the log, and why. Like a new name, this needs no search, and is a step of its own for Undo. */
  explain(at: number, reason: Reason): void {
    const { step } = this.store;
    if (step) this.plans.show(withReason(step, at, reason));
  }

  /** The same while it is being typed. It is saved, and becomes a step once the field is left. */
  keepUnfinished(at: number, reason: Reason): void {
    const { step } = this.store;
    if (step) this.store.set({ unfinished: withReason(step, at, reason) });
  }

  rename(title: string): void {
    const { step } = this.store;
    if (step) this.plans.show(withTitle(step, title));
  }
}
