import type { ComponentChildren, JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { percent, spoken } from "../../../core/view/format.ts";
import { capacityOf } from "../../../core/view/periods.ts";
import { committedOf } from "../../../core/view/progress.ts";
import { overrunInWords, partInWords, qualificationsOf, type Use, usesOf } from "../../../core/view/totals.ts";
import { PeriodBars } from "../charts/PeriodBars.tsx";
import { usePage } from "../context.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";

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
  const all = usesOf(plan).map((use, r) => ({
    ...use,
    min: plan.limits[r].min,
    committed: committedOf(plan, use.resource),
  }));
  const shown =
    all.length > most + 1 ? all.toSorted((a, b) => (b.fullness ?? 0) - (a.fullness ?? 0)).slice(0, most) : all;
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
        {shown.map((use) => (
          <Limit {...use} />
        ))}
      </ul>
    </Section>
  );
}

function Limit({ min, committed, ...use }: Use & { min?: number; committed: number }): JSX.Element {
  const { plan } = usePage();
  const { resource, used, available, fullness } = use;
  return (
    <li>
      <span>
        {labelOf(resource)} {min !== undefined && <small>at least {spoken(min, resource.unit)}</small>}
        {committed > 0 && <small>{spoken(committed, resource.unit)} committed</small>}
        {qualificationsOf(plan, use).map((note) => (
          <small>{note}</small>
        ))}
      </span>
      <span>
        {partInWords(use)} {fullness !== undefined && <b>{percent(fullness)}</b>}
      </span>
      {Array.isArray(resource.max) ? (
        <PeriodBars {...capacityOf(plan, resource)} isSmall />
      ) : (
        available !== undefined && <Meter value={used} whole={available} min={min} />
      )}
    </li>
  );
}
