import type { JSX } from "preact";
import { labelOf, type Objective } from "../../../core/instance/instance.ts";
import { Chart } from "../charts/Chart.tsx";
import { overTime } from "../charts/history.ts";
import { dateOf } from "../format.ts";
import type { PastRun } from "../history.ts";
import { Section } from "../parts/Section.tsx";

const RECENT = 7;
const OUTCOMES = {
  running: "Still running",
  failed: "The run failed",
  invalid: "The file needs correcting",
  infeasible: "No plan can meet the requirements",
  noneFound: "No workable plan was found",
  solved: "Solved",
  unchanged: "No change",
  improved: "A clearly better plan was found",
  instanceChanged: "Solved, with changes to the file",
};

function outcomeOf({ status, reason, partial }: PastRun): string {
  return OUTCOMES[reason ?? status] + (partial ? " (partial)" : "");
}

/** A portfolio's page shows its last good run. This says so when a newer one has no result. */
export function NewerRun({ history }: { history: PastRun[] }): JSX.Element | null {
  const newest = history[history.length - 1];
  if (newest.status === "solved") return null;
  return (
    <p class="banner">
      <span>
        This is the last good report. A newer run of {dateOf(newest.startedAt)}:{" "}
        <a href={newest.link}>{outcomeOf(newest).toLowerCase()}</a>.
      </span>
    </p>
  );
}

export function History({ history, objectives }: { history: PastRun[]; objectives: Objective[] }): JSX.Element {
  const newestFirst = history.toReversed();
  return (
    <Section id="history" title="History">
      <p class="muted">This page always shows the latest report. Each run below has a link that never changes.</p>
      <div class="multiples">
        {objectives.map((objective) => (
          <Chart label={`${labelOf(objective)} over time`} draw={overTime(history, objective)} on={[]} />
        ))}
      </div>
      <Runs runs={newestFirst.slice(0, RECENT)} />
      {history.length > RECENT && (
        <details>
          <summary>Earlier runs</summary>
          <Runs runs={newestFirst.slice(RECENT)} />
        </details>
      )}
    </Section>
  );
}

function Runs({ runs }: { runs: PastRun[] }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          {["Run", "Started by", "Outcome"].map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <tr>
            <th scope="row">{run.link ? <a href={run.link}>{dateOf(run.startedAt)}</a> : dateOf(run.startedAt)}</th>
            <td>{run.kind === "upload" ? "Upload" : "Nightly search"}</td>
            <td>{outcomeOf(run)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
