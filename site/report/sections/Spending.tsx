import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { percent, spoken } from "../../../core/view/format.ts";
import { bandInWords, linesOf, type Split } from "../../../core/view/groups.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { usePaging } from "../parts/Table.tsx";

export function Spending({ id, most, ...split }: Split & { id: string; most: number }): JSX.Element {
  const { resource, by, slices, total } = split;
  const { shown, more } = usePaging(slices.length, most);
  const lines = linesOf(split, shown);
  const whole = 1.04 * Math.max(0, ...lines.map(({ used, min = 0, max = 0 }) => Math.max(used, min, max)));
  const hasBands = slices.some(({ min, max }) => (min ?? max) !== undefined);
  return (
    <Section
      id={id}
      title={`Where ${labelOf(resource)} goes, by ${by}`}
      note={hasBands && "The shaded band is what each group is allowed."}
    >
      <ul class="limits">
        {lines.map((line) => (
          <li>
            <span>
              {line.name} <small>{bandInWords(line, resource.unit)}</small>
            </span>
            <span>
              {spoken(line.used, resource.unit)} {total > 0 && <b>{percent(line.used / total)}</b>}
            </span>
            {line.used >= 0 && <Meter value={line.used} whole={whole} min={line.min} max={line.max} />}
          </li>
        ))}
        <li class="total">
          <span>In all</span>
          <span>
            {spoken(total, resource.unit)} {total > 0 && <b>100%</b>}
          </span>
        </li>
      </ul>
      {more}
    </Section>
  );
}
