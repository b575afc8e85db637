import { formOf } from "../core/setup/flags/printing.ts";
import { SECTIONS, type Setting, type SettingKey } from "../core/setup/settings.ts";

/** The width of the flags' column, and of the words beside it. */
const [FLAG_WIDTH, HELP_WIDTH] = [29, 88];

const WRAPPED_LINE = new RegExp(String.raw`\S.{0,${HELP_WIDTH - 1}}(?=\s|$)`, "g");

function linesOf(settings: Partial<Record<SettingKey, Setting>>): string {
  const lines = Object.entries(settings).flatMap(([key, { help, row }]) =>
    ((row ? `${help}; or ${/^[aeiou]/.test(row) ? "an" : "a"} "${row}" row` : help).match(WRAPPED_LINE) ?? []).map(
      (line, at) => `  ${(at === 0 ? formOf(key as SettingKey) : "").padEnd(FLAG_WIDTH)}${line}`,
    ),
  );
  return lines.join("\n");
}

export const HELP: string = `Outrank chooses which projects to fund.

Usage
  outrank run FILE       search, then write the report, result.json and spreadsheets; a result.json is repeated
  outrank workbench      write a page in which to do all this with a mouse; --out FILE, --open
  outrank check FILE     validate the file and say what was understood
  outrank export FILE    write the model for any solver, and a key to its names; --out model.lp or model.mps
  outrank diff A B       compare two result.json files without searching; --json
  outrank init [FILE]    write a starter .xlsx (default), .csv or .json; with --periods, over three years
  outrank learn FILE     infer weights and thresholds from choices between plans
  outrank submit FILE    upload to the deployed inbox and print the report's link
  outrank unshare KEY    withdraw every link of the portfolio at that inbox key
  outrank erase KEY      remove a portfolio from AWS for good: its file, old versions, reports and history

Options of run
  --out DIR              where to write (default: FILE's name + "-report", here; for DIR/result.json, DIR-again)
  --seed N               the same seed gives the same result (default 1)
  --shards N             searches that share what they find (default 8)
  --threads N            searches at a time; does not change the result (default: as many as help)
  --effort E             quick, normal or thorough (default normal)
  --time-limit SECONDS   a safety limit; a run that hits it says so (default 3600)
  --previous FILE        an earlier result.json; change as little of its plan as possible
  --roll                 with --previous: what that plan has begun or finished by now is marked so
  --steady-within 1%     with --previous: take the fewest changes that come this near the best
  --slides               also write slides.pptx
  --feedback             also write feedback/, with a page for each applicant and a sheet for a mail merge
  --json                 print the result to standard output (also for check)
  --open                 open the report in a browser

Reading a spreadsheet (run, check, export, learn, submit). FILE is .xlsx, .xls, .ods, CSV, .pb or JSON.
COLUMN is a title, a part of one, a letter, or "count" for 1 each. "outrank check FILE" proposes them.
A title or a value that holds = : + or a comma may stand in double quotes.
${linesOf(SECTIONS.reading)}
  --save-setup FILE            write these flags as JSON, for next time
  --setup FILE                 read them from there; flags beside it override it

Planning over years, and with options
${linesOf(SECTIONS.years)}

Targets and uncertain estimates
${linesOf(SECTIONS.risk)}

The rule of choice
${linesOf(SECTIONS.choosing)}

Options of export
  --out FILE             ends in .lp or .mps; the key goes beside it, as FILE + ".key.csv"
  --previous FILE        with --roll: the model of the plan rolled forward, as run has it

Options of learn
  --choices FILE         the choices, as a report saves them
  --out FILE             a new .json or .xlsx (default: FILE's name + "-learned")

Options of submit, unshare and erase
  --inbox BUCKET         default: $OUTRANK_INBOX, or the last deploy from this folder
  --key KEY              submit under this key (default: FILE's name)
  --wait                 submit waits for the result, and exits as run would
  --timeout SECONDS      how long submit waits (default 3600)
  --after DAYS           unshare gives the links a lifetime, and does not end them now; "never" takes it away

Exit codes
  0 solved   2 invalid input or usage   3 infeasible, or none found   1 anything else
`;
