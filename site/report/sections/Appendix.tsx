import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { Section } from "../parts/Section.tsx";
import { Table } from "../parts/Table.tsx";
import { projectColumns } from "../project-columns.tsx";
import { plainOrder } from "../project-rows.ts";
import { Decisions } from "../views/Decisions.tsx";
import { Ranking } from "../views/Ranking.tsx";
import { Risk } from "../views/Risk.tsx";
import { Schedule } from "../views/Schedule.tsx";
import { ReasonNotes } from "./ProjectTable.tsx";

/** Past this many projects, the reasons would fill a book. */
const MOST_EXPLAINED = 500;

/** On paper, after the brief: every project, whatever the table on screen is filtered by. */
export function Appendix(): JSX.Element {
  const page = usePage();
  const rows = plainOrder(page);
  const explains = rows.length <= MOST_EXPLAINED;
  const columns = projectColumns(page, "reasons").filter(({ id }) => explains || id !== "why");
  return (
    <>
      {page.data.merit && explains && (
        <div class="sheet">
          <Ranking />
        </div>
      )}
      <Decisions />
      <Risk />
      {page.data.instance.periods && explains && (
        <div class="sheet">
          <Schedule />
        </div>
      )}
      <Section
        id="appendix"
        title="Appendix: every project"
        note={!explains && "The reasons are in the report on screen, and in its spreadsheets."}
      >
        <Table label="Every project" columns={columns} rows={rows} pageSize={Infinity} />
        {explains && <ReasonNotes />}
      </Section>
    </>
  );
}
