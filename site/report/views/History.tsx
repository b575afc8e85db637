import type { JSX } from "preact";
import { labelOf, type Objective, own } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { Chart } from "../charts/Chart.tsx";
import { overTime } from "../charts/history.ts";
import { usePage } from "../context.ts";
import { dateOf, spoken } from "../../../core/view/format.ts";
import type { PastRun } from "../../../core/view/history.ts";
import { Change } from "../parts/Change.tsx";
import { Section } from "../parts/Section.tsx";
import { Changes } from "../sections/Changes.tsx";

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

export function History(): JSX.Element {
  const { data, live } = usePage();
  return (
    <>
      <Changes />
      {data.history && <Runs history={data.history} objectives={data.instance.objectives} hasCharts={live} />}
    </>
  );
}

/** Each total over time, and every run with its link. */
export function Runs({
  history,
  objectives,
  hasCharts,
}: {
  history: PastRun[];
  objectives: Objective[];
  hasCharts?: boolean;
}): JSX.Element {
  const newestFirst = history.toReversed();
  return (
    <Section
      id="history"
      title={`${plural(history.length, "run")} of this portfolio`}
      note="This page always shows the latest report. Each run below has a link that never changes."
    >
      <div class="multiples">
        {objectives.map((objective) => {
          const totals = history.flatMap(({ values }) => own(values, objective.id) ?? []);
          const [first = 0, last = first] = [totals.at(0), totals.at(-1)];
          return (
            <div>
              <h3>{labelOf(objective)}</h3>
              <p>
                <strong>{spoken(last, objective.unit)}</strong>{" "}
                {totals.length > 1 && [
                  <Change objective={objective} from={first} to={last} />,
                  <small>against the first run listed</small>,
                ]}
              </p>
              {hasCharts && totals.some((total) => total !== first) && (
                <Chart label={`${labelOf(objective)} over time`} draw={overTime(history, objective)} on={[history]} />
              )}
            </div>
          );
        })}
      </div>
      <RunList runs={newestFirst.slice(0, RECENT)} />
      {history.length > RECENT && (
        <details>
          <summary>Earlier runs</summary>
          <RunList runs={newestFirst.slice(RECENT)} />
        </details>
      )}
    </Section>
  );
}

function RunList({ runs }: { runs: PastRun[] }): JSX.Element {
  return (
    <ol class="runs">
      {runs.map((run) => (
        <li class={run.status === "solved" ? run.reason : run.status === "running" ? "unchanged" : "unsolved"}>
          <strong>{outcomeOf(run)}</strong>
          <span>
            {run.link ? <a href={run.link}>{dateOf(run.startedAt)}</a> : dateOf(run.startedAt)} ·{" "}
            {run.kind === "upload" ? "Upload" : "Nightly search"}
          </span>
        </li>
      ))}
    </ol>
  );
}
