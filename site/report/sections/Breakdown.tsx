import type { JSX } from "preact";
import { clipped, percent, signed } from "../../../core/view/format.ts";
import { causesOf } from "../../../core/view/gains.ts";
import type { Yardstick } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { along } from "../parts/Meter.tsx";

/** Each bar is one cause's part in the difference of scores, so together they add up to it. */
export function Breakdown({ yardsticks }: { yardsticks: Yardstick[] }): JSX.Element {
  const page = usePage();
  const { data, plan, criteria } = page;
  const { objectives } = data.instance;
  const isSingle = objectives.length === 1;
  const causes = causesOf(page, plan, yardsticks);
  const [loss, gain] = [-1, 1].map((sign) =>
    Math.max(0, ...causes.flatMap(({ leads }) => leads).map((lead) => sign * lead)),
  );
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
        {causes.map(({ name, objective, amounts, leads }) => (
          <tr>
            <th scope="row">
              <span title={name}>{clipped(name, 40)}</span>{" "}
              {!isSingle && <span class="weight">{percent(criteria.weight[objectives.indexOf(objective)])}</span>}
            </th>
            {leads.map((lead, column) => (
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
