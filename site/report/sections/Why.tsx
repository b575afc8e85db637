import type { JSX } from "preact";
import { plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { costColumns, Explanation, matching, nameColumn, Search } from "../parts/projects.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { type Column, Table } from "../parts/Table.tsx";

const FILTERS = { "": "Not funded", funded: "Funded", all: "All" };

export function Why(): JSX.Element {
  const { data, plan, planAt, live, view, change } = usePage();
  const { instance, analysis } = data;
  const { funded } = planAt(0);
  const filters = Object.keys(FILTERS);
  const filter = Math.max(0, filters.indexOf(view.show ?? ""));
  const found = matching(instance, view.ask);
  const filtered = found.filter((j) => filter === 2 || funded[j] === filter);
  // A sponsor who looks for a project that is funded should learn that, and not that nothing matches.
  const rows = (filtered.length === 0 && view.ask ? found : filtered).sort(
    (a, b) => Number(analysis.projects[a].leftOut ?? 0) - Number(analysis.projects[b].leftOut ?? 0),
  );
  const leftOut = analysis.projects.filter((project) => project.leftOut).length;
  const columns: Column<number>[] = [
    nameColumn(instance),
    {
      title: "Decision",
      key: (j) => funded[j],
      cell: (j) => <span class={funded[j] ? "tag yes" : "tag"}>{funded[j] ? "Funded" : "Not funded"}</span>,
    },
    { ...costColumns(instance)[0], kind: "number" },
    { title: "Why", kind: "prose", key: (j) => analysis.projects[j].reason, cell: (j) => <Explanation project={j} /> },
  ];
  return (
    <Section id="why" title="Why isn't my project funded?">
      <p>
        Each project has a reason
        {plan.index > 0 && ", which speaks of the recommendation and not of the plan that you picked"}. Unfold one to
        see what deciding otherwise would take.
        {leftOut > 0 &&
          ` To bound the time and this file's size, that was left out for ${plural(leftOut, "project")}. Each says so; mark one as mandatory and run again to see its plan.`}
      </p>
      {live && (
        <div class="controls">
          <Search label="Find a project" viewKey="ask" />
          <Select
            label="Show"
            options={Object.values(FILTERS)}
            index={filter}
            onPick={(at) => change({ show: filters[at] })}
          />
        </div>
      )}
      {rows.length > 0 ? (
        <Table
          label="Reasons"
          columns={columns}
          rows={rows}
          sortKey="whysort"
          pageSize={8}
          printsInFull={rows.length <= 200}
          stacks
        />
      ) : (
        <p>{view.ask ? "No project matches." : "There are none."}</p>
      )}
    </Section>
  );
}
