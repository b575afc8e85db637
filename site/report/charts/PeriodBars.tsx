import type { JSX } from "preact";
import { labelOf, own, profileOf, type Resource } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { clipped, percent, spoken } from "../format.ts";
import { along } from "../parts/Meter.tsx";

export interface PeriodUse {
  used: number;
  /** The period's own limit, and that with what earlier periods left unspent. */
  limit: number;
  available: number;
}

export function periodUses({ max, carryOver }: Resource, usage: number[]): PeriodUse[] {
  let saved = 0;
  return profileOf(max).map((limit, t) => {
    const available = limit + saved;
    // Rounded, so that what floating point leaves of an exact fit is not shown as savings.
    saved = carryOver ? Number((available - usage[t]).toFixed(9)) : 0;
    return { used: usage[t], limit, available };
  });
}

/** Past this many periods there is no room for figures, and only some periods are named. */
const MOST_LABELLED = 12;

export function isLabelled(period: number, count: number): boolean {
  return period % Math.ceil(count / MOST_LABELLED) === 0;
}

/** Each period's use of a resource, as a column inside what is available then. */
export function PeriodBars({ resource, isSmall }: { resource: Resource; isSmall?: boolean }): JSX.Element {
  const { data, plan } = usePage();
  const { periods = [] } = data.instance;
  const uses = periodUses(resource, own(plan.usageByPeriod, resource.id) ?? []);
  const top = Math.max(...uses.map(({ available, limit }) => Math.max(available, limit)));
  return (
    <ol class={isSmall ? "periods small" : "periods"} aria-label={`${labelOf(resource)} by period`}>
      {uses.map(({ used, limit, available }, t) => (
        <li title={`${periods[t]}: ${spoken(used, resource.unit)} of ${spoken(available, resource.unit)}`}>
          <span class="column" aria-hidden="true">
            <b style={{ height: along(available, top) }} />
            <span style={{ height: along(used, top) }} />
            <i style={{ bottom: along(available, top) }} />
            {!isSmall && available > limit && <i class="own" style={{ bottom: along(limit, top) }} />}
          </span>
          {isSmall && isLabelled(t, 2 * periods.length) && <small>{clipped(periods[t], 9)}</small>}
          {!isSmall && periods.length <= MOST_LABELLED && (
            <small>
              <strong>{spoken(used)}</strong> <span>of {spoken(available)}</span>{" "}
              {available > 0 && <span>{percent(used / available)}</span>}
            </small>
          )}
        </li>
      ))}
    </ol>
  );
}
