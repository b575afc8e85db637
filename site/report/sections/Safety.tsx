import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { percent } from "../format.ts";
import { Meter } from "../parts/Meter.tsx";
import { nameColumn } from "../parts/projects.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { type Column, Table } from "../parts/Table.tsx";
import { indexIn } from "../view.ts";

const KINDS: [title: string, note: string, holds: (part: number) => boolean][] = [
  ["Always funded", "Safe to commit to", (part) => part === 1],
  ["Contested", "Worth the meeting's time", (part) => part > 0 && part < 1],
  ["Never funded", "In none of the best plans", (part) => part === 0],
];

export function Safety(): JSX.Element {
  const { data, plan, live, view, change } = usePage();
  const { instance, analysis, frontCount } = data;
  if (frontCount === 1) {
    return (
      <Section id="safe" title="Which choices are safe?">
        <p>
          There is one best plan, so no project is contested between plans. The section above shows what reversing any
          one decision would cost.
        </p>
      </Section>
    );
  }
  const part = (j: number): number => analysis.projects[j].coreIndex;
  const groups = KINDS.map(([, , holds]) => [...instance.projects.keys()].filter((j) => holds(part(j))));
  const shown = indexIn(view.safe, KINDS.length, 1);
  const columns: Column<number>[] = [
    nameColumn(instance),
    {
      title: "In this plan",
      key: (j) => plan.funded[j],
      cell: (j) => <span class={plan.funded[j] ? "tag yes" : "tag"}>{plan.funded[j] ? "Funded" : "Not funded"}</span>,
    },
    {
      title: "Funded in the best plans",
      kind: "wide",
      key: part,
      cell: (j) => (
        <span class="gauge">
          <Meter value={part(j)} whole={1} />
          {percent(part(j))}
        </span>
      ),
    },
  ];
  return (
    <Section id="safe" title="Which choices are safe?">
      <p>Across the {plural(frontCount, "best plan")} in this report, some decisions never change.</p>
      <dl class="figures">
        {KINDS.map(([title, note], at) => (
          <div>
            <dt>{title}</dt>
            <dd>
              <strong>{formatAmount(groups[at].length)}</strong>
              <small>{note}</small>
            </dd>
          </div>
        ))}
      </dl>
      {live && (
        <div class="controls">
          <Select
            label="List"
            options={KINDS.map(([title]) => title)}
            index={shown}
            onPick={(at) => change({ safe: String(at + 1) })}
          />
        </div>
      )}
      <Table
        label={KINDS[shown][0]}
        columns={columns}
        rows={groups[shown].sort((a, b) => part(b) - part(a))}
        sortKey="safesort"
        pageSize={6}
        stacks
      />
    </Section>
  );
}
