import { useEffect, useState } from "preact/hooks";

/** What the reader has chosen. It lives in the URL's hash, so that a view can be shared. Empty means the default. */
export type View = Readonly<Record<string, string | undefined>>;
export type ChangeView = (changes: View) => void;

function fromHash(): View {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function useView(live: boolean): [View, ChangeView] {
  const [view, setView] = useState<View>(() => (live ? fromHash() : {}));
  useEffect(() => {
    const follow = (): void => setView(fromHash());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const change: ChangeView = (changes) =>
    setView((before) => {
      const entries = Object.entries({ ...before, ...changes }).filter((entry): entry is [string, string] =>
        Boolean(entry[1]),
      );
      try {
        history.replaceState(null, "", `#${new URLSearchParams(entries).toString()}`);
      } catch {
        // A mail program's preview has no address to change. The view still works.
      }
      return Object.fromEntries(entries);
    });
  return [view, change];
}

/** The hash counts from 1, as the page does. Anything out of range gives the fallback. */
export function indexIn(given: string | undefined, count: number, fallback: number = 0): number {
  const index = Number(given) - 1;
  return Number.isInteger(index) && index >= 0 && index < count ? index : fallback;
}
