import type { JSX } from "preact";
import { toCsv } from "../../../core/output/grid.ts";
import { decisionGrid } from "../../../core/output/result/decision-grid.ts";
import { planGrids } from "../../../core/output/result/plan-grids.ts";
import { toXlsx } from "../../../core/output/xlsx.ts";
import { usePage } from "../context.ts";
import { download, type Spreadsheet, SPREADSHEETS } from "../download.ts";

const TITLES: Record<Spreadsheet, string> = { "result.xlsx": "Excel", "projects.csv": "CSV" };

/** The spreadsheets of the plan on show, made in the page. */
export function Downloads(): JSX.Element {
  const page = usePage();
  const { data, plan, live } = page;
  // Without JavaScript the links lead to the files beside the report. A portfolio's page has those of the run that it shows.
  const shown = data.history?.findLast(({ status }) => status === "solved");
  const folder = shown?.link?.replace(/index\.html$/, "") ?? "";
  const fileOf = (name: Spreadsheet): string => (plan.index > 0 ? name.replace(".", `-plan-${plan.index + 1}.`) : name);
  const save = async (event: Event, name: Spreadsheet): Promise<void> => {
    event.preventDefault();
    const file = name === "result.xlsx" ? await toXlsx(planGrids(page, plan)) : toCsv(decisionGrid(page, plan));
    download(fileOf(name), file);
  };
  return (
    <>
      {SPREADSHEETS.map((name) => (
        <a href={folder + name} download title={`Download ${fileOf(name)}`} onClick={(event) => save(event, name)}>
          <span aria-hidden="true">↓ </span>
          {TITLES[name]}
        </a>
      ))}
      {live && <button onClick={() => print()}>Print brief</button>}
    </>
  );
}
