import type { JSX } from "preact";
import { clipped, percent, spoken } from "../../../core/view/format.ts";
import type { Capacity } from "../../../core/view/periods.ts";
import { usePage } from "../context.ts";
import { along } from "../parts/Meter.tsx";

/** Past this many periods there is no room for figures, and only some periods are named. */
const MOST_LABELLED = 12;

export function isLabelled(period: number, count: number): boolean {
  return period % Math.ceil(count / MOST_LABELLED) === 0;
}

/** Each period's use of a fund or a team, as a column inside what is available then. */
export function PeriodBars({ name, unit, uses, isSmall }: Capacity & { isSmall?: boolean }): JSX.Element {
  const { periods = [] } = usePage().data.instance;
  const top = Math.max(...uses.map(({ available, limit }) => Math.max(available, limit)));
  return (
    <ol class={isSmall ? "periods small" : "periods"} aria-label={`${name} by period`}>
      {uses.map(({ used, running, limit, available }, t) => (
        <li title={`${periods[t]}: ${spoken(used, unit)} of ${spoken(available, unit)}`}>
          <span class="column" aria-hidden="true">
            <b style={{ height: along(available, top) }} />
            <span style={{ height: along(used, top) }} />
            {running > 0 && <span class="running" style={{ height: along(Math.min(running, used), top) }} />}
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
          {!isSmall && periods.length <= MOST_LABELLED && running !== 0 && (
            <small class="running">
              {spoken(running)} <span>running</span>
            </small>
          )}
        </li>
      ))}
    </ol>
  );
}
