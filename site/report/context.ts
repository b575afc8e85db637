import { type ComponentChildren, type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { ChoicesFile } from "../../core/learning/choices.ts";
import type { Spreadsheet } from "./download.ts";
import type { Lookups } from "./lookups.ts";
import type { Plan } from "./plan.ts";
import type { ReversalOf } from "./reversal.ts";
import type { ChangeView, View } from "./view.ts";

/** What a page that holds the report can add to it. */
export interface Host {
  /** Gives a spreadsheet's bytes. Without it, the links lead to the files beside the page. */
  spreadsheet?: (name: Spreadsheet) => Promise<Uint8Array>;
  /** Shown in the navigation bar. */
  actions?: ComponentChildren;
  /** Shown under a project's decision, in the table and on its own page. */
  projectActions?: (id: string) => ComponentChildren;
  /** The host saves the spreadsheets in its own way. */
  hidesDownloads?: boolean;
  /** With these the host can search, so the report offers that in place of a file to run. Weights are by objective id. */
  learn?: (choices: ChoicesFile) => void;
  searchWith?: (weights: Record<string, number>) => void;
  /** Keeps the reader's choices out of the URL's hash. */
  leavesHash?: boolean;
}

export interface Page extends Lookups {
  /** The plan that the reader has picked. */
  plan: Plan;
  reversalOf: ReversalOf;
  /** False in the HTML as written, which must read without JavaScript and so has no controls. */
  live: boolean;
  isPrinting: boolean;
  view: View;
  change: ChangeView;
  host: Host;
}

export const PageContext: Context<Page> = createContext(undefined as unknown as Page);

export function usePage(): Page {
  return useContext(PageContext);
}
