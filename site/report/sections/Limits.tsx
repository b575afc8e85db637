import type { ComponentChildren, JSX } from "preact";
import { labelOf, overAllPeriods, own } from "../../../core/instance/instance.ts";
import { availableOf } from "../../../core/model/limits.ts";
import { commitmentsOf } from "../../../core/model/outlays.ts";
import { limitLeftInWords } from "../../../core/view/money-words.ts";
import { PeriodBars } from "../charts/PeriodBars.tsx";
import { usePage } from "../context.ts";
import { percent, spoken, spokenPart } from "../../../core/view/format.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { overrunInWords } from "../../../core/view/risk.ts";
import { capacityOf } from "../../../core/view/groups.ts";

/** How full each resource is. With more than `most`, the fullest are shown. */
export function Limits({
  id = "limits",
  most,
  more,
}: {
  id?: string;
  most: number;
  more?: ComponentChildren;
}): JSX.Element {
  const page = usePage();
  const { data, plan } = page;
  const instance = page.instanceAt(plan.index);
  const all = plan.limits.slice(0, data.instance.resources.length).map(({ resource, used: total, min }) => {
    // What falls after the last period counts against no limit.
    const used = overAllPeriods(own(plan.usageByPeriod, resource.id) ?? total);
    const max = availableOf(instance, resource) ?? 0;
    const { underway, upkeep } = commitmentsOf(instance, plan, resource);
    return {
      resource,
      used,
      committed: resource.totalOf === undefined ? underway + upkeep : 0,
      left: limitLeftInWords(instance, resource, spoken),
      later: total - used,
      min,
      max,
      fullness: max > 0 ? Math.min(1, used / max) : 0,
    };
  });
  const shown = all.length > most + 1 ? all.toSorted((a, b) => b.fullness - a.fullness).slice(0, most) : all;
  const overrun = data.risk ? undefined : overrunInWords(plan);
  const isCut = shown.length < all.length;
  return (
    <Section
      id={id}
      title={data.risk ? "On the estimates, it meets every limit and rule" : "It meets every limit and rule"}
      note={
        (isCut || overrun) && [
          isCut && `The ${most} fullest of ${all.length} limits. `,
          overrun,
          " ",
          overrun && page.host.rangeActions,
        ]
      }
      more={isCut && more}
    >
      <ul class="limits">
        {shown.map(({ resource, used, committed, left, later, min, max, fullness }) => (
          <li>
            <span>
              {labelOf(resource)} {min !== undefined && <small>at least {spoken(min, resource.unit)}</small>}
              {left && <small>{left}</small>}
              {committed > 0 && <small>{spoken(committed, resource.unit)} committed</small>}
              {later > 1e-9 * (max || used) && <small>and {spoken(later, resource.unit)} after the plan</small>}
            </span>
            <span>
              {resource.max === undefined ? spoken(used, resource.unit) : spokenPart(used, max, resource.unit)}{" "}
              {max > 0 && <b>{percent(fullness)}</b>}
            </span>
            {Array.isArray(resource.max) ? (
              <PeriodBars {...capacityOf(page, plan, resource)} isSmall />
            ) : (
              resource.max !== undefined && <Meter value={used} whole={max} min={min} />
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
