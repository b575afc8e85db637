import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { WORKBENCH_PAGE } from "../policy.ts";
import { type Attempt, publish, SessionEnded } from "./calls.ts";
import { SIGN_IN } from "./paths.ts";
import { PortfolioCard } from "./PortfolioCard.tsx";
import { usePortfolios } from "./portfolios.ts";
import { Publishing } from "./Publishing.tsx";
import { SignOut } from "./SignOut.tsx";

/** The page "My portfolios". `handed` is a file from the workbench. */
export function Account({ handed }: { handed?: File }): JSX.Element {
  const { mine, failure: listFailure, refresh, watch } = usePortfolios();
  const [changeFailure, setChangeFailure] = useState<Error>();
  const [isBusy, setBusy] = useState(false);

  const attempt: Attempt = async (change) => {
    setChangeFailure(undefined);
    setBusy(true);
    const failure = await change().then(
      () => undefined,
      (error: Error) => error,
    );
    // The refresh then says that the session has ended, and takes that back once there is a new one.
    if (!(failure instanceof SessionEnded)) setChangeFailure(failure);
    await refresh();
    setBusy(false);
    return !failure;
  };
  const send = (files: File[]): Promise<boolean> => attempt(() => publish(files).then(watch));
  const newestFirst = mine?.portfolios.toSorted(
    (a, b) =>
      Number(b.status === "waiting") - Number(a.status === "waiting") ||
      (b.lastChange?.startedAt ?? "").localeCompare(a.lastChange?.startedAt ?? ""),
  );
  return (
    <>
      <header class="top">
        <div class="bar">
          <span class="brand">Outrank</span>
          <a href={`/${WORKBENCH_PAGE}`}>Workbench</a>
          <span class="person">{mine?.person}</span>
          <SignOut />
        </div>
        {changeFailure && (
          <p class="problem" role="alert">
            {changeFailure.message} <button onClick={() => setChangeFailure(undefined)}>OK</button>
          </p>
        )}
        {listFailure && <ListFailure failure={listFailure} />}
      </header>
      <main>
        <h1 class="verdict">My portfolios</h1>
        <Publishing handed={handed} taken={mine?.portfolios.map(({ name }) => name)} isBusy={isBusy} send={send} />
        {newestFirst?.length === 0 && !listFailure && <p class="muted">You have published nothing yet.</p>}
        {newestFirst?.map((portfolio) => (
          <PortfolioCard key={portfolio.name} portfolio={portfolio} isBusy={isBusy} attempt={attempt} />
        ))}
      </main>
    </>
  );
}

function ListFailure({ failure }: { failure: Error }): JSX.Element {
  return (
    <p class="problem" role="alert">
      {failure instanceof SessionEnded ? (
        <>
          {failure.message} {/* In a tab of its own, so that a file that waits here is not lost. */}
          <a href={SIGN_IN} target="_blank">
            Sign in
          </a>
        </>
      ) : (
        "This list could not be brought up to date. The page keeps trying."
      )}
    </p>
  );
}
