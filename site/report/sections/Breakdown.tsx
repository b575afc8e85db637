import type { JSX } from "preact";
import { labelOf, type Objective, own } from "../../../core/instance/instance.ts";
import { listOf } from "../../../core/instance/message.ts";
import { decisionFor } from "../../../core/model/decisions.ts";
import { gainOf } from "../../../core/model/ledger.ts";
import { type Page, usePage } from "../context.ts";
import { capitalised, clipped, percent, signed } from "../../../core/view/format.ts";
import { sum } from "../../../core/view/result-view.ts";
import { along } from "../parts/Meter.tsx";
import { workAt } from "../../../core/view/plan.ts";
import type { Yardstick } from "../../../core/view/yardsticks.ts";

/** One cause of the difference in score. It has an amount, in its objective's unit, for each yardstick. */
interface Cause {
  name: string;
  objective: Objective;
  amounts: number[];
}

function byObjective({ data, plan }: Page, yardsticks: Yardstick[]): Cause[] {
  return data.instance.objectives.map((objective) => ({
    name: labelOf(objective),
    objective,
    amounts: yardsticks.map(({ values }) => plan.values[objective.id] - values[objective.id]),
  }));
}

/** With one objective: what the recommendation's own projects bring, less what the yardstick's own would, and the rest. */
function byProjects({ data: { instance }, plan, decisions, indexOf }: Page, yardsticks: Yardstick[]): Cause[] {
  const [objective] = instance.objectives;
  const { id } = objective;
  const gained = yardsticks.map(({ drop }) => sum(drop.map((project) => plan.amounts[indexOf(project)].values[id])));
  const forgone = yardsticks.map(({ add, choices }) =>
    sum(
      add.map((project) => {
        const decision = decisionFor(instance, decisions, indexOf(project), own(choices, project));
        return -gainOf(objective, workAt(instance, decisions, decision));
      }),
    ),
  );
  const rest = yardsticks.map(({ values }, at) => {
    const left = plan.values[id] - values[id] - gained[at] - forgone[at];
    return Math.abs(left) > 1e-9 * Math.abs(plan.values[id]) ? left : 0;
  });
  const others = [
    instance.interactions.length > 0 && "interactions",
    instance.periods && "starts",
    instance.projects.some(({ options }) => options) && "options",
  ];
  return [
    { name: "Projects brought in", objective, amounts: gained },
    { name: "Projects left out", objective, amounts: forgone },
    ...(rest.some(Boolean)
      ? [{ name: capitalised(listOf(others.filter((word) => typeof word === "string"))), objective, amounts: rest }]
      : []),
  ];
}

/** Each bar is one cause's part in the difference of scores, so together they add up to it. */
export function Breakdown({ yardsticks }: { yardsticks: Yardstick[] }): JSX.Element {
  const page = usePage();
  const { data, criteria } = page;
  const { objectives } = data.instance;
  const isSingle = objectives.length === 1;
  const causes = (isSingle ? byProjects : byObjective)(page, yardsticks).filter(({ amounts }) => amounts.some(Boolean));
  const leads = causes.map(({ objective, amounts }) => {
    const k = objectives.indexOf(objective);
    return amounts.map(
      (amount) => ((objective.goal === "min" ? -amount : amount) * criteria.weight[k]) / criteria.reach[k],
    );
  });
  const [loss, gain] = [-1, 1].map((sign) => Math.max(0, ...leads.flat().map((lead) => sign * lead)));
  const at = (length: number): string => along(length, loss + gain);
  return (
    <table class="breakdown" style={{ "--rows": causes.length }}>
      <caption>
        Where the difference comes from{" "}
        {!isSingle && <small>A bar is longer the more it counts, on your weights.</small>}
      </caption>
      <thead>
        <tr>
          <th scope="col">{isSingle ? "Cause" : "Objective and weight"}</th>
          {yardsticks.map(({ phrase }) => (
            <th scope="col">Against {phrase}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {causes.map(({ name, objective, amounts }, row) => (
          <tr>
            <th scope="row">
              <span title={name}>{clipped(name, 40)}</span>{" "}
              {!isSingle && <span class="weight">{percent(criteria.weight[objectives.indexOf(objective)])}</span>}
            </th>
            {leads[row].map((lead, column) => (
              <td>
                <span class={`swing ${lead < 0 ? "worse" : lead > 0 ? "better" : ""}`}>
                  <i style={{ left: at(loss) }} />
                  <span style={{ left: at(loss + Math.min(0, lead)), width: at(Math.abs(lead)) }} />
                  <b style={{ left: at(loss + Math.max(0, lead)) }}>
                    {amounts[column] === 0 ? "Same" : signed(amounts[column], objective.unit)}
                    {lead < 0 && !isSingle && ", worse"}
                  </b>
                </span>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
