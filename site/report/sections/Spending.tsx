import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { percent, spoken } from "../../../core/view/format.ts";
import { sum } from "../../../core/view/result-view.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { usePaging } from "../parts/Table.tsx";
import { type Slice, slicesOf, type Split } from "../../../core/view/groups.ts";

function allowed({ min, max }: Slice, unit?: string): string {
  const [low, high] = [min, max].map((bound) => spoken(bound ?? 0, unit));
  if (min === undefined) return max === undefined ? "" : `allowed up to ${high}`;
  return max === undefined ? `at least ${low}` : `allowed ${low} to ${high}`;
}

export function Spending({ id, most, ...split }: Split & { id: string; most: number }): JSX.Element {
  const { resource, by } = split;
  const page = usePage();
  const slices = slicesOf(page, page.plan, split);
  const { shown, more } = usePaging(slices.length, most);
  const total = sum(slices.map(({ used }) => used));
  const whole = 1.04 * slices.reduce((top, { used, min = 0, max = 0 }) => Math.max(top, used, min, max), 0);
  const hasBands = slices.some(({ min, max }) => (min ?? max) !== undefined);
  return (
    <Section
      id={id}
      title={`Where ${labelOf(resource)} goes, by ${by}`}
      note={hasBands && "The shaded band is what each group is allowed."}
    >
      <ul class="limits">
        {slices.slice(0, shown).map((slice) => (
          <li>
            <span>
              {slice.group} <small>{allowed(slice, resource.unit)}</small>
            </span>
            <span>
              {spoken(slice.used, resource.unit)} {total > 0 && <b>{percent(slice.used / total)}</b>}
            </span>
            <Meter value={slice.used} whole={whole} min={slice.min} max={slice.max} />
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}
