import type { Highs } from "highs";

export type { Highs };

let loading: Promise<Highs> | undefined;

/** Loads the solver once a thread, and only when it is needed. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => load());
  return loading;
}
