import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { Downloads } from "../parts/Downloads.tsx";
import { costColumns, matching, nameColumn, Search } from "../parts/projects.tsx";
import { Section } from "../parts/Section.tsx";
import { amountColumn, Table } from "../parts/Table.tsx";

export function Funded(): JSX.Element {
  const { data, plan, live, view } = usePage();
  const { instance } = data;
  const columns = [
    nameColumn(instance),
    ...costColumns(instance),
    ...instance.objectives.map((objective) =>
      amountColumn<number>(objective, (j) => instance.projects[j].values[objective.id]),
    ),
  ];
  const rows = matching(instance, view.find).filter((j) => plan.funded[j]);
  return (
    <Section id="projects" title="Funded projects">
      {live && (
        <div class="controls">
          <Search label="Search" viewKey="find" />
        </div>
      )}
      {rows.length > 0 && (
        <Table
          label="Funded projects"
          columns={columns}
          rows={rows}
          sortKey="sort"
          pageSize={15}
          mostWritten={Infinity}
          printsInFull
        />
      )}
      {rows.length === 0 && <p>{view.find ? "No funded project matches." : "This plan funds no project."}</p>}
      <Downloads />
    </Section>
  );
}
