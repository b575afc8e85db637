import type { JSX } from "preact";
import { labelOf, type Project } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { Downloads } from "../parts/Downloads.tsx";
import { Section } from "../parts/Section.tsx";
import { amountColumn, type Column, Table } from "../parts/Table.tsx";

export function Projects(): JSX.Element {
  const { data, plan } = usePage();
  const { projects, resources, objectives } = data.instance;
  const columns: Column<Project>[] = [
    {
      title: "Project",
      key: labelOf,
      cell: (project) => (
        <>
          {labelOf(project)}
          <small>
            {[project.status === "mandatory" && "Mandatory", ...Object.values(project.groups ?? {})]
              .filter(Boolean)
              .join(" · ")}
          </small>
        </>
      ),
    },
    ...resources.map((resource) => amountColumn<Project>(resource, ({ costs }) => costs[resource.id])),
    ...objectives.map((objective) => amountColumn<Project>(objective, ({ values }) => values[objective.id])),
  ];
  const funded = projects.filter((_, j) => plan.funded[j]);
  return (
    <Section id="projects" title="Funded projects">
      {funded.length > 0 ? (
        <Table label="Funded projects" columns={columns} rows={funded} sortKey="sort" mostWritten={Infinity} />
      ) : (
        <p>This plan funds no project.</p>
      )}
      <Downloads />
    </Section>
  );
}
