import type { JSX } from "preact";
import { plural } from "../../../core/instance/message.ts";
import type { SteadyChange } from "../../../core/run/result/result.ts";
import { usePage } from "../context.ts";
import type { PackedResult } from "../../../core/view/packed.ts";
import { dateOf } from "../../../core/view/format.ts";
import { Difference } from "../parts/Difference.tsx";
import { ProjectLink } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

type Row = Omit<SteadyChange, "because"> & { because?: string };

/** What became of the last recommendation, in a sentence or two. */
export function sinceLastRun({ analysis: { changes }, steady }: PackedResult): string | undefined {
  if (steady && changes?.reason !== "unchanged") {
    const count = `${plural(steady.changes.length, "decision")} changed.`;
    return {
      kept:
        steady.changes.length > 0
          ? `The last plan still stands, as far as the file allows. ${count}`
          : "The last plan still stands.",
      beaten: `A clearly better plan was found. ${count}`,
      infeasible: `The last plan no longer meets the requirements. ${count}`,
    }[steady.previous];
  }
  if (!changes) return undefined;
  const { reason, add, drop, moved = [] } = changes;
  return {
    unchanged: "Nothing changed. The file is the same, and there was no reason to change the recommendation.",
    improved:
      "The file is the same, but searching again found a plan that is clearly better than the last recommendation.",
    instanceChanged:
      add.length + drop.length + moved.length > 0
        ? "The file changed, and the recommendation with it."
        : "The file changed, but the same projects are recommended.",
  }[reason];
}

export function Changes(): JSX.Element | null {
  const { data, indexOf, choiceInWords } = usePage();
  const {
    analysis: { changes },
    steady,
    plans,
  } = data;
  const since = changes?.since ?? steady?.since;
  if (since === undefined) return null;
  const notes = [
    ...(changes?.edits ?? []),
    ...(steady?.broken.map((broken) => `The last plan breaks this: ${broken}`) ?? []),
  ];
  const moves = changes?.moved?.map((move): Row => ({ ...move, label: move.id, change: "moved" })) ?? [];
  const rows: Row[] = steady?.changes ?? moves;
  const what = ({ id, change, from, to }: Row): string => {
    const [was, is] = [from, to].map((choice) => choiceInWords(id, choice));
    return { added: is ? `Now funded: ${is}` : "Now funded", dropped: "Dropped", moved: `From ${was} to ${is}` }[
      change
    ];
  };
  const columns: Column<Row>[] = [
    { title: "Project", cell: ({ id, label }) => (indexOf(id) < 0 ? label : <ProjectLink id={id} />) },
    { title: "Change", cell: what },
    ...(steady ? [{ title: "What forced it", kind: "prose" as const, cell: ({ because }: Row) => because }] : []),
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
      {changes && changes.add.length + changes.drop.length + moves.length > 0 && (
        <Difference add={changes.add} drop={changes.drop} from={changes.values} to={plans[0].values} />
      )}
    </Section>
  );
}
