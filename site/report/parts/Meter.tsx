import type { JSX } from "preact";

/** `amount` as a CSS length along a track that stands for `whole`. */
export function along(amount: number, whole: number): string {
  return `${whole > 0 ? Number(Math.max(0, Math.min(100, (100 * amount) / whole)).toFixed(1)) : 0}%`;
}

interface Props {
  value: number;
  whole: number;
  min?: number;
  max?: number;
}

/** A bar for `value` on a track of length `whole`, with the allowed band marked. The figures beside it say the same. */
export function Meter({ value, whole, min, max }: Props): JSX.Element {
  const bounds = [min, max].filter((bound) => bound !== undefined);
  return (
    <span class={bounds.length > 0 ? "meter banded" : "meter"} aria-hidden="true">
      {bounds.length > 0 && <b style={{ left: along(min ?? 0, whole), right: along(whole - (max ?? whole), whole) }} />}
      <span style={{ width: along(value, whole) }} />
      {bounds.map((bound) => (
        <i style={{ left: along(bound, whole) }} />
      ))}
    </span>
  );
}
