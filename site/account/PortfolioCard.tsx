import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../core/instance/message.ts";
import { WORKBENCH_PAGE } from "../policy.ts";
import { keepClosedListStill } from "../report/parts/closed-list.ts";
import { Messages } from "../report/parts/Messages.tsx";
import type { Portfolio } from "./api.ts";
import { type Attempt, call } from "./calls.ts";

const STATUS: Record<Portfolio["status"], string> = {
  waiting: "Waiting for its run",
  running: "Searching",
  solved: "The plan is ready",
  invalid: "The file needs correcting",
  infeasible: "No plan can meet the requirements",
  noneFound: "No workable plan was found",
  failed: "The run failed",
  noFile: "There is a setup, but no file of its name",
};
const LIFETIMES = [1, 7, 30, 90, 365];
const MOST_ERRORS = 5;

export const isUnderWay = ({ status }: Portfolio): boolean => status === "waiting" || status === "running";

function timeOf(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

interface Props {
  portfolio: Portfolio;
  isBusy: boolean;
  attempt: Attempt;
}

export function PortfolioCard({ portfolio, isBusy, attempt }: Props): JSX.Element {
  const { name, status, errors, doubts, link, expiresAt, lastChange } = portfolio;
  const [copied, setCopied] = useState<string>();
  const confirmed = (action: "withdraw" | "erase", question: string): void => {
    if (confirm(question)) void attempt(() => call(action, { name }));
  };
  const setLifetime = (select: HTMLSelectElement): void => {
    const days = Number(select.value);
    select.value = "";
    void attempt(() => call("lifetime", { name, days }));
  };
  return (
    <section class="card portfolio" aria-label={name}>
      <h2>{name}</h2>
      <p role="status">
        <strong class={status === "solved" ? "better" : isUnderWay(portfolio) ? undefined : "worse"}>
          {STATUS[status]}
        </strong>
        {isUnderWay(portfolio) && <progress aria-label="Under way" />}
      </p>
      <Messages messages={errors.slice(0, MOST_ERRORS)} kind="error" />
      {errors.length > MOST_ERRORS && <p>The report lists more.</p>}
      {status === "invalid" && (
        <p>
          If this is an export of your own, set it up in the <a href={`/${WORKBENCH_PAGE}`}>workbench</a> and press
          Publish there.
        </p>
      )}
      {doubts.length > 0 && <p>It rests on {plural(doubts.length, "open question")} about the file:</p>}
      <Messages messages={doubts.map((message) => ({ message }))} kind="warning" />
      {link && (
        <p class="buttons">
          <a href={link} target="_blank">
            Open the report
          </a>
          <input readOnly value={link} aria-label="Link" onFocus={({ currentTarget }) => currentTarget.select()} />
          <button onClick={() => attempt(() => navigator.clipboard.writeText(link).then(() => setCopied(link)))}>
            {copied === link ? "Copied" : "Copy link"}
          </button>
        </p>
      )}
      {lastChange && (
        <p class="muted">
          {lastChange.kind === "upload" ? "Last published" : "A night found a better plan"} on{" "}
          {timeOf(lastChange.startedAt)}.{" "}
          {!link && "Its links are withdrawn. The next upload or nightly run makes new ones."}
          {link && expiresAt && `Its links end on ${timeOf(expiresAt)}.`}
        </p>
      )}
      <fieldset class="buttons" disabled={isBusy}>
        {link && (
          <>
            <select
              aria-label="Lifetime of the links"
              onKeyDown={keepClosedListStill}
              onChange={({ currentTarget }) => setLifetime(currentTarget)}
            >
              <option value="" hidden>
                End the links…
              </option>
              {LIFETIMES.map((days) => (
                <option value={days}>in {plural(days, "day")}</option>
              ))}
              <option value={0}>never</option>
            </select>
            <button onClick={() => confirmed("withdraw", `Withdraw every link to ${name}? Its reports are deleted.`)}>
              Withdraw links
            </button>
          </>
        )}
        <button onClick={() => confirmed("erase", `Erase ${name} for good, with every version, report and link?`)}>
          Erase
        </button>
      </fieldset>
    </section>
  );
}
