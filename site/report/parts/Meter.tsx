import type { JSX } from "preact";

/** A bar for `value` on a track of length `whole`, with a tick at each bound. The figures beside it say the same. */
export function Meter({ value, whole, ticks = [] }: { value: number; whole: number; ticks?: number[] }): JSX.Element {
  const at = (amount: number): string =>
    `${whole > 0 ? Math.max(0, Math.min(100, (100 * amount) / whole)).toFixed(1) : 0}%`;
  return (
    <span class="meter" aria-hidden="true">
      <span style={{ width: at(value) }} />
      {ticks.map((tick) => (
        <i style={{ left: at(tick) }} />
      ))}
    </span>
  );
}
