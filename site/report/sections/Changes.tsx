import type { JSX } from "preact";
import {
  causesOfChange,
  type ChangedDecision,
  changedDecisionsOf,
  isSamePlan,
  sinceLastRun,
} from "../../../core/view/changes.ts";
import { dateOf } from "../../../core/view/format.ts";
import { usePage } from "../context.ts";
import { Difference } from "../parts/Difference.tsx";
import { ProjectLink } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

export function Changes(): JSX.Element | null {
  const page = usePage();
  const { data, indexOf } = page;
  const {
    analysis: { changes },
    steady,
    plans,
  } = data;
  const since = changes?.since ?? steady?.since;
  if (since === undefined) return null;
  const [notes, rows] = [causesOfChange(data), changedDecisionsOf(page)];
  const columns: Column<ChangedDecision>[] = [
    { title: "Project", cell: ({ id, label }) => (indexOf(id) < 0 ? label : <ProjectLink id={id} />) },
    { title: "Change", cell: ({ what }) => what },
    ...(steady
      ? [{ title: "What forced it", kind: "prose" as const, cell: ({ because }: ChangedDecision) => because }]
      : []),
  ];
  return (
    <Section id="changes" title="Since the last run" note={`That was on ${dateOf(since)}.`}>
      <p class="lead">{sinceLastRun(data)}</p>
      {notes.length > 0 && (
        <ul>
          {notes.map((note) => (
            <li>{note}.</li>
          ))}
        </ul>
      )}
      {rows.length > 0 && <Table label="Changed decisions" columns={columns} rows={rows} stacks />}
      {changes && !isSamePlan(changes) && (
        <Difference add={changes.add} drop={changes.drop} from={changes.values} to={plans[0].values} />
      )}
    </Section>
  );
}
