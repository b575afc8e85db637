import type { Correction } from "../../../core/setup/parts.ts";
import type { Setup } from "../../../core/setup/setup.ts";

/** A cell, and how to find it again in another export: by its project and column, where its row can be told by more than its place. */
export type CellPlace = Omit<Correction, "was" | "is"> & { cell: string };

export function correctionAt(
  { corrections }: Setup,
  { cell, project, column, where }: CellPlace,
): Correction | undefined {
  const keyOf = (each: Omit<Correction, "was" | "is">): string =>
    JSON.stringify([each.project, each.column, each.where]);
  return corrections?.find((each) =>
    each.project === undefined ? each.cell === cell : keyOf(each) === keyOf({ project, column, where }),
  );
}

/** `shown` may itself be a correction. Typing the file's own text again takes the correction back. */
export function withCorrection(setup: Setup, place: CellPlace, shown: string, is: string): Setup {
  const earlier = correctionAt(setup, place);
  const was = earlier?.was ?? shown;
  const others = setup.corrections?.filter((each) => each !== earlier) ?? [];
  const { cell, ...following } = place;
  const correction = { ...(following.project === undefined ? { cell } : following), was, is };
  return { ...setup, corrections: was === is ? others : [...others, correction] };
}
