import type { ReadOptions } from "../../setup/options.ts";
import { emptyNotes, type Notes } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import type { Tab } from "../sheet.ts";
import { chooseSheets, type UnclearSheet } from "../workbook/choose.ts";
import { commandFor, type Proposal } from "./proposal-wording.ts";
import { propose } from "./proposal.ts";
import { trialsOf } from "./trial.ts";

const MOST_TRIED = 3;

/** Tries the first few tables as the projects. If just one stands out, the refusal ends in the command that reads it. */
export function refusalWithSheet(refusal: UnclearSheet, tabs: Tab[], given: ReadOptions, notes: Notes): Refusal {
  const names = refusal.names.slice(0, MOST_TRIED);
  function proposalFor(added: ReadOptions): Proposal | undefined {
    const options = { ...given, ...added };
    const sheets = chooseSheets(tabs, options, emptyNotes());
    const trial = trialsOf(sheets, notes)(options);
    if (!trial) return undefined;
    const proposal = trial.plan ? { options: {}, caveats: [], answered: [] } : propose(sheets, trial, options);
    return { ...proposal, options: { ...added, ...proposal.options } };
  }
  const found = names
    .flatMap(
      (sheet) => proposalFor({ sheet }) ?? proposalFor({ sheet, join: names.filter((name) => name !== sheet) }) ?? [],
    )
    .sort((a, b) => a.caveats.length - b.caveats.length);
  const [best, next] = found;
  // Two sheets that are joined give the same plan either way round.
  if (!best || (next?.caveats.length === best.caveats.length && !best.options.join)) return refusal;
  const budget = best.options.limit ? ", with your own budget" : "";
  return new Refusal({
    message: `${refusal.message} This looks likely${budget}:\n  ${commandFor(best.options, given, notes)}`,
  });
}
