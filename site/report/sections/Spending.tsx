import type { JSX } from "preact";
import { labelOf, own, type Resource } from "../../../core/instance/instance.ts";
import type { Usage } from "../../../core/model/describe.ts";
import { type Page, usePage } from "../context.ts";
import { percent, spoken } from "../format.ts";
import { sum } from "../lookups.ts";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { grouped, usePaging } from "../parts/Table.tsx";
import { groupKeys } from "../project-rows.ts";

type Slice = Pick<Usage, "used" | "min" | "max"> & { group: string };

/** One resource, split by one kind of group. */
export interface Split {
  resource: Resource;
  by: string;
}

/** The splits that shares bound, and then the first resource by each other kind of group. */
export function spendingOf({ data: { instance } }: Page): Split[] {
  const { resources, shares } = instance;
  const splits = groupKeys(instance).flatMap((by) =>
    resources.map((resource) => ({
      resource,
      by,
      isBounded: shares.some((share) => share.by === by && share.resource === resource.id),
    })),
  );
  return [
    ...splits.filter(({ isBounded }) => isBounded),
    ...splits.filter(({ isBounded, resource }) => !isBounded && resource === resources[0]),
  ];
}

function slicesOf({ data, plan }: Page, { resource, by }: Split): Slice[] {
  const { projects } = data.instance;
  const bands = new Map(
    grouped(
      plan.limits.filter((limit) => limit.by === by && limit.resource.id === resource.id),
      ({ group }) => group ?? "",
    ),
  );
  const tightest = (group: string, side: "min" | "max"): number | undefined => {
    const bounds = bands.get(group)?.flatMap((band) => band[side] ?? []) ?? [];
    return bounds.length > 0 ? Math[side === "min" ? "max" : "min"](...bounds) : undefined;
  };
  return grouped([...projects.keys()], (j) => own(projects[j].groups, by) ?? "")
    .map(([group, members]) => ({
      group: group || `No ${by}`,
      used: sum(members.map((j) => plan.funded[j] * plan.amounts[j].costs[resource.id])),
      min: tightest(group, "min"),
      max: tightest(group, "max"),
    }))
    .sort((a, b) => b.used - a.used);
}

function allowed({ min, max }: Slice, unit?: string): string {
  const [low, high] = [min, max].map((bound) => spoken(bound ?? 0, unit));
  if (min === undefined) return max === undefined ? "" : `allowed up to ${high}`;
  return max === undefined ? `at least ${low}` : `allowed ${low} to ${high}`;
}

export function Spending({ id, most, ...split }: Split & { id: string; most: number }): JSX.Element {
  const { resource, by } = split;
  const slices = slicesOf(usePage(), split);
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
