// Where a plan's lead over those made another way comes from.
import { labelOf, type Objective } from "../instance/instance.ts";
import { capitalised, listOf } from "../instance/message.ts";
import { addedUp } from "../model/decimal.ts";
import { differenceBetween, withDifference } from "../model/difference.ts";
import { fundedWork, gainOf } from "../model/ledger.ts";
import { type Chosen } from "../model/outlays.ts";
import { changeOf } from "./effects.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import type { Yardstick } from "./yardsticks.ts";

/** One cause of the difference. Its lists have an entry for each yardstick. */
export interface Cause {
  name: string;
  objective: Objective;
  /** In the objective's unit. With one objective, the causes' amounts add up to the difference in its total. */
  amounts: number[];
  /** What those add to the difference in score. */
  leads: number[];
}

export function causesOf(view: ResultView, plan: PlanView, yardsticks: Yardstick[]): Cause[] {
  const { objectives } = view.data.instance;
  const { weight, reach } = view.criteria;
  return (objectives.length === 1 ? byProjects : byObjective)(view, plan, yardsticks)
    .filter(({ amounts }) => amounts.some(Boolean))
    .map((cause) => {
      const k = objectives.indexOf(cause.objective);
      const worth = ((cause.objective.goal === "min" ? -1 : 1) * weight[k]) / reach[k];
      return { ...cause, leads: cause.amounts.map((amount) => amount * worth) };
    });
}

function byObjective({ data }: ResultView, { values }: PlanView, yardsticks: Yardstick[]): Omit<Cause, "leads">[] {
  return data.instance.objectives.map((objective) => ({
    name: labelOf(objective),
    objective,
    amounts: yardsticks.map((yardstick) => changeOf(yardstick.values[objective.id], values[objective.id])),
  }));
}

/** With one objective: what the plan's own projects bring, less what the yardstick's own would, and the rest. */
function byProjects(view: ResultView, plan: PlanView, yardsticks: Yardstick[]): Omit<Cause, "leads">[] {
  const { instance } = view.data;
  const [objective] = instance.objectives;
  const { id } = objective;
  const worthOf = (projects: string[], { choices }: Chosen): number =>
    addedUp(fundedWork(instance, { projects, choices }).map((work) => gainOf(objective, work)));
  const parts = yardsticks.map((yardstick) => {
    const other = withDifference(view.outlineAt(0), yardstick);
    const { add, drop } = differenceBetween(other, plan);
    const [gained, forgone] = [worthOf(add, plan), worthOf(drop, other)];
    const rest = addedUp([plan.values[id], -yardstick.values[id], -gained, forgone]);
    return [gained, 0 - forgone, Math.abs(rest) > 1e-9 * view.criteria.reach[0] ? rest : 0];
  });
  const others = [
    instance.interactions.length > 0 && "interactions",
    instance.periods && "starts",
    instance.projects.some(({ options }) => options) && "options",
  ].filter((word) => typeof word === "string");
  return ["Projects brought in", "Projects left out", capitalised(listOf(others))].map((name, at) => ({
    name,
    objective,
    amounts: parts.map((amounts) => amounts[at]),
  }));
}
