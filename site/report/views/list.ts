import type { FunctionComponent } from "preact";
import type { PackedResult } from "../../../core/view/packed.ts";
import { hasDecisions } from "../../../core/view/caveats.ts";
import { Alternatives } from "./Alternatives.tsx";
import { Decisions } from "./Decisions.tsx";
import { History } from "./History.tsx";
import { Interactions } from "./Interactions.tsx";
import { Method } from "./Method.tsx";
import { Overview } from "./Overview.tsx";
import { Priorities } from "./Priorities.tsx";
import { Projects } from "./Projects.tsx";
import { Ranking } from "./Ranking.tsx";
import { Resources } from "./Resources.tsx";
import { Risk } from "./Risk.tsx";
import { Scenarios } from "./Scenarios.tsx";
import { Schedule } from "./Schedule.tsx";

export interface ViewEntry {
  /** Links hold this, so it never changes. */
  id: string;
  title: string;
  Body: FunctionComponent;
}

/** The views that have something to say, in the navigation's order. */
export function viewsOf(data: PackedResult): ViewEntry[] {
  const { instance, analysis, rankedCount, scenarios, stakeholders, steady, history } = data;
  const views: [title: string, Body: FunctionComponent, hasContent: unknown][] = [
    ["Overview", Overview, true],
    ["Ranking", Ranking, data.merit],
    ["Projects", Projects, true],
    ["Schedule", Schedule, instance.periods],
    ["Resources", Resources, true],
    ["Risk", Risk, data.risk ?? analysis.withoutTarget?.length],
    ["Interactions", Interactions, instance.interactions.length + instance.rules.length > 0],
    ["Alternatives", Alternatives, rankedCount > 1 || analysis.valueForMoney],
    ["Scenarios", Scenarios, scenarios?.length],
    ["Priorities", Priorities, (instance.objectives.length > 1 && !data.merit) || stakeholders?.length],
    ["Decisions", Decisions, hasDecisions(data)],
    ["History", History, history ?? analysis.changes ?? steady],
    ["Method", Method, true],
  ];
  return views.flatMap(([title, Body, hasContent]) => (hasContent ? { id: title.toLowerCase(), title, Body } : []));
}
