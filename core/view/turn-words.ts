// Why going down a ranked list funded a project or not, in words.
import type { ProjectAnalysis } from "../analysis/types.ts";
import { formatAmount } from "../instance/amounts.ts";
import { rankingOf } from "./ranking.ts";
import type { ResultView } from "./result-view.ts";

export function turnInWords(view: ResultView, project: number): { claim: string; fact?: string } {
  const { reason, because = [], heldBy, shortfall }: ProjectAnalysis = view.data.analysis.projects[project];
  const { placings, placingOf, line } = rankingOf(view);
  const place = placingOf(project)?.place ?? 0;
  const ranked = `No. ${formatAmount(place)} of ${formatAmount(placings.length)}`;
  const causes = because.join("; ");
  if (reason === "inTurn")
    return {
      claim: `${ranked}, and funded in its turn.`,
      ...(line && place > line.place && { fact: "It is below the line, but the limits still allowed it." }),
    };
  if (reason === "pastLine")
    return { claim: `${ranked}, and the list stopped at no. ${formatAmount(line?.place ?? 0)}.` };
  if (reason === "neededPastLine")
    return {
      claim: `${ranked}, and funded though it is below the line.`,
      fact: `Without it, the rest of the list could not meet this: ${causes}.`,
    };
  if (reason === "undecided")
    return {
      claim: `${ranked}, and the decision could not be settled.`,
      fact: `No way was found to decide otherwise and still meet this, but it is not proved that there is none: ${causes}.`,
    };
  const others = place > 1 ? " as well as those above" : "";
  const within = heldBy?.includes("limit") ? " within the limits" : "";
  return {
    claim: `${ranked}, and passed over.`,
    fact: shortfall ?? `Funding it${others} would leave no way to meet this${within}: ${causes}.`,
  };
}
