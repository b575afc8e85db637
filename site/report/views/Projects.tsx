import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { ProjectPage } from "../sections/ProjectPage.tsx";
import { ProjectTable } from "../sections/ProjectTable.tsx";
import { ValueForCost } from "../sections/ValueForCost.tsx";

export function Projects(): JSX.Element {
  const { view, live, indexOf } = usePage();
  const project = indexOf(view.project ?? "");
  if (project >= 0) return <ProjectPage project={project} />;
  return (
    <>
      {view.project && <p class="banner">This report has no project with the id “{view.project}”.</p>}
      {live && <ValueForCost />}
      <ProjectTable />
    </>
  );
}
