import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { motionOf } from "../motion.ts";
import { Link } from "../parts/Link.tsx";
import { BudgetBrief } from "../sections/Budget.tsx";
import { CloseCalls } from "../sections/CloseCalls.tsx";
import { FundedList } from "../sections/FundedList.tsx";
import { Lead } from "../sections/Lead.tsx";
import { Limits } from "../sections/Limits.tsx";
import { Spending, spendingOf } from "../sections/Spending.tsx";
import { StakeholdersBrief } from "../sections/Stakeholders.tsx";
import { Summary } from "../sections/Summary.tsx";
import { NamedAlternatives } from "./Alternatives.tsx";
import { ScenariosBrief } from "./Scenarios.tsx";

/** The decision in one screen, and what a board asks next. On paper this is the two-page brief. */
export function Overview(): JSX.Element {
  const page = usePage();
  const [spending] = spendingOf(page);
  const { scenarios, frontCount } = page.data;
  const motion = motionOf(page.data);
  return (
    <>
      <Summary />
      <div class="columns">
        <Lead />
        <div class="stack">
          <Limits most={3} more={<Link to={{ view: "resources" }}>Every limit</Link>} />
          <FundedList />
        </div>
      </div>
      <div class="columns">
        <CloseCalls />
        <div class="stack">
          {spending && <Spending id="where" {...spending} most={6} />}
          <BudgetBrief />
        </div>
      </div>
      <div class="halves">
        {Boolean(scenarios?.length) && <ScenariosBrief />}
        {motion && <StakeholdersBrief motion={motion} />}
      </div>
      {!motion && !scenarios?.length && frontCount > 1 && <NamedAlternatives id="instead" />}
    </>
  );
}
