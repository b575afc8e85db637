import type { JSX } from "preact";
import { usePage } from "../context.ts";

export function Downloads(): JSX.Element {
  // A portfolio's page has no spreadsheets of its own, and points at those of the run that it shows.
  const shown = usePage().data.history?.findLast(({ status }) => status === "solved");
  const folder = shown?.link?.replace(/index\.html$/, "") ?? "";
  return (
    <p class="muted screen">
      The recommendation as spreadsheets, which lie beside this report and are not part of an emailed copy:{" "}
      <a href={`${folder}result.xlsx`} download>
        result.xlsx
      </a>
      ,{" "}
      <a href={`${folder}projects.csv`} download>
        projects.csv
      </a>
      .
    </p>
  );
}
