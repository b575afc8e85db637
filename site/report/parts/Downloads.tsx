import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { download, type Spreadsheet, SPREADSHEETS } from "../download.ts";

const TITLES: Record<Spreadsheet, string> = { "result.xlsx": "Excel", "projects.csv": "CSV" };

export function Downloads(): JSX.Element {
  const { data, live, host } = usePage();
  // Without JavaScript the links lead to the files beside the report. A portfolio's page has those of the run that it shows.
  const shown = data.history?.findLast(({ status }) => status === "solved");
  const folder = shown?.link?.replace(/index\.html$/, "") ?? "";
  const save = (event: Event, name: Spreadsheet): void => {
    if (!host.spreadsheet) return;
    event.preventDefault();
    void host.spreadsheet(name).then((bytes) => download(name, bytes));
  };
  return (
    <>
      {SPREADSHEETS.map((name) => (
        <a href={folder + name} download title={`Download ${name}`} onClick={(event) => save(event, name)}>
          <span aria-hidden="true">↓ </span>
          {TITLES[name]}
        </a>
      ))}
      {live && <button onClick={() => print()}>Print brief</button>}
    </>
  );
}
