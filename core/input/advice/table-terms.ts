import { own } from "../../instance/instance.ts";
import type { Finding } from "../../instance/message.ts";
import { type Note, worded } from "../../setup/note.ts";
import { RANGE_REMEDIES } from "../projects/uncertainty.ts";

/** By the code of a finding whose advice speaks of JSON's keys: what someone with a table can do instead. */
const IN_A_TABLE: Record<string, Pick<Note, "advice" | "remedies">> = {
  noPeriods: { remedies: [{ purpose: "name the periods", setting: "periods" }] },
  tooLong: {
    advice: 'To let it run past the plan, give its last start in a column called "latest".',
    remedies: [{ purpose: "add periods", setting: "periods" }],
  },
  overEachPeriod: {
    advice: "Or spread the cost.",
    remedies: [{ purpose: "let a period save for the next", add: { carryOver: true } }],
  },
  noOptionUnderway: { advice: "Mark only the row of the option that it goes on with." },
  noRange: { remedies: RANGE_REMEDIES },
};

export function inTableTerms(finding: Finding): Finding {
  const { path, message, code = "" } = finding;
  const terms = own(IN_A_TABLE, code);
  return terms ? { path, ...worded({ message, code, ...terms }) } : finding;
}
