import { useEffect, useRef, useState } from "preact/hooks";
import type { Calls } from "./api.ts";
import { call, SessionEnded } from "./calls.ts";
import { isUnderWay } from "./PortfolioCard.tsx";

const POLL_MILLISECONDS = 2000;
/** After each failure the wait is doubled, up to this. */
const LONGEST_WAIT_MILLISECONDS = 60_000;
/** A setup's run takes a moment to show, since no new file is seen to wait for it. */
const WATCH_MILLISECONDS = 20_000;

interface Listing {
  mine?: Calls["portfolios"][1];
  /** Why the last refresh failed, and how many in a row have. */
  failure?: Error;
  failures: number;
}

export interface Portfolios extends Omit<Listing, "failures"> {
  refresh: () => Promise<void>;
  /** Call it when a file has been sent. */
  watch: () => void;
}

/** The user's portfolios, kept up to date for as long as a run is under way or the list could not be had. */
export function usePortfolios(): Portfolios {
  const [listing, setListing] = useState<Listing>({ failures: 0 });
  const watchedUntil = useRef(0);
  const latest = useRef(0);

  async function refresh(): Promise<void> {
    const turn = ++latest.current;
    const next = await call("portfolios", {}).then(
      (mine) => (): Listing => ({ mine, failures: 0 }),
      (failure: Error) => (before: Listing) => ({ ...before, failure, failures: before.failures + 1 }),
    );
    if (turn === latest.current) setListing(next);
  }

  useEffect(() => void refresh(), []);
  useEffect(() => {
    const { mine, failure, failures } = listing;
    const again = (): void => void refresh();
    // The user signs in again in another tab, and then comes back to this one.
    if (failure instanceof SessionEnded) {
      addEventListener("focus", again);
      return () => removeEventListener("focus", again);
    }
    if (!failure && !mine?.portfolios.some(isUnderWay) && Date.now() > watchedUntil.current) return undefined;
    const timer = setTimeout(again, Math.min(LONGEST_WAIT_MILLISECONDS, POLL_MILLISECONDS * 2 ** failures));
    return () => clearTimeout(timer);
  }, [listing]);

  const watch = (): void => void (watchedUntil.current = Date.now() + WATCH_MILLISECONDS);
  return { mine: listing.mine, failure: listing.failure, refresh, watch };
}
