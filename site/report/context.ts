import { type ComponentChildren, type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Doubt, Message } from "../../core/instance/message.ts";
import type { ChoicesFile } from "../../core/learning/choices.ts";
import type { PlanView } from "../../core/view/plan.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import type { Weighting } from "../../core/view/swing.ts";
import type { Picker } from "./picking.ts";
import type { ChangeView, View } from "./view.ts";

/** What a page that holds the report can add to it. */
export interface Host {
  /** Shown in the navigation bar. */
  actions?: ComponentChildren;
  /** Shown last in that bar, to a reader who has signed in. */
  signOut?: ComponentChildren;
  /** A second bar, in place of the downloads. */
  toolbar?: ComponentChildren;
  /** Shown before and after whichever view is on show. */
  above?: ComponentChildren;
  below?: ComponentChildren;
  /** Shown under a project's decision, in the table and on its own page. */
  projectActions?: (id: string) => ComponentChildren;
  /** Shown beside a project's name on the timeline, and under an entry of the log, by its place there. */
  laneActions?: (id: string) => ComponentChildren;
  logActions?: (at: number) => ComponentChildren;
  /** Shown where the report says how small an overrun would break a plan that has no ranges. */
  rangeActions?: ComponentChildren;
  /** Shown after an open question. */
  doubtActions?: (doubt: Doubt) => ComponentChildren;
  /** Shown after a warning. */
  messageActions?: (message: Message) => ComponentChildren;
  /** Makes one of the report's plans the standing one. */
  adopt?: (plan: number) => void;
  /** Starts a project in another period. With this, the timeline's bars can be dragged. */
  move?: (id: string, start: string) => void;
  /** With these the host can search, so the report offers that in place of a file to run. Weights are by objective id. */
  learn?: (choices: ChoicesFile) => void;
  searchWith?: (weights: Record<string, number>) => void;
  /** Plans with weights that came of swings, or keeps them as those of the stakeholder of this name. */
  takeSwings?: (weighting: Weighting, stakeholder?: string) => void;
}

export interface Page extends ResultView {
  /** The plan that the reader has picked. */
  plan: PlanView;
  showPlan: Picker["showPlan"];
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
