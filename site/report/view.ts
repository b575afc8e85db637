import { useEffect, useState } from "preact/hooks";
import type { Instance } from "../../core/instance/instance.ts";
import { fromSinglePage } from "./single-page-links.ts";

/**
 * What the reader has chosen: the view on show, and its plan, filters and orders. It lives in the URL's hash, so that
 * it can be shared. Empty means the default.
 */
export type View = Readonly<Record<string, string | undefined>>;
export type ChangeView = (changes: View) => void;

function merged(view: View, changes: View): Record<string, string> {
  const entries = Object.entries({ ...view, view: view.view ?? "overview", at: "", ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
}

export function hashOf(view: View, changes: View): string {
  return `#${new URLSearchParams(merged(view, changes)).toString()}`;
}

export function useView(instance: Instance, usesHash: boolean): [View, ChangeView] {
  const fromHash = (): View => {
    const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    return given.view ? given : fromSinglePage(given, instance);
  };
  const [view, setView] = useState<View>(() => (usesHash ? fromHash() : {}));
  useEffect(() => {
    if (!usesHash) return undefined;
    const follow = (): void => setView(fromHash());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [usesHash, instance]);
  const change: ChangeView = (changes) =>
    setView((before) => {
      try {
        // The Back button undoes a move to another page, but not each letter of a search.
        const step = "view" in changes ? "pushState" : "replaceState";
        if (usesHash) history[step](null, "", hashOf(before, changes));
      } catch {
        // A mail program's preview has no address to change. The view still works.
      }
      return merged(before, changes);
    });
  return [view, change];
}

/** The hash counts from 1, as the page does. Anything out of range gives the fallback. */
export function indexIn(given: string | undefined, count: number, fallback: number = 0): number {
  const index = Number(given) - 1;
  return Number.isInteger(index) && index >= 0 && index < count ? index : fallback;
}

/** Takes out of the hash all that picks plans by their number, which another result gives to other plans. */
export function leaveOtherPlans(view?: string): void {
  const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const changes = { plan: "", of: "", a: "", b: "", choices: "", weights: "", ...(view && { view, project: "" }) };
  history.replaceState(null, "", hashOf(given, changes));
  dispatchEvent(new Event("hashchange"));
}
