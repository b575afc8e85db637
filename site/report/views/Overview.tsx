import type { JSX } from "preact";
import { splitsOf } from "../../../core/view/groups.ts";
import { motionOf } from "../../../core/view/motion.ts";
import { rivalsOf } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { Link } from "../parts/Link.tsx";
import { BudgetBrief } from "../sections/Budget.tsx";
import { CloseCalls } from "../sections/CloseCalls.tsx";
import { FundedList } from "../sections/FundedList.tsx";
import { Lead } from "../sections/Lead.tsx";
import { Limits } from "../sections/Limits.tsx";
import { Spending } from "../sections/Spending.tsx";
import { StakeholdersBrief } from "../sections/Stakeholders.tsx";
import { Summary } from "../sections/Summary.tsx";
import { WhyThisPlanBrief } from "../sections/WhyThisPlan.tsx";
import { NamedAlternatives } from "./Alternatives.tsx";
import { ScenariosBrief } from "./Scenarios.tsx";

/** The decision in one screen, and what a board asks next. On paper this is the two-page brief. */
export function Overview(): JSX.Element {
  const page = usePage();
  const [spending] = splitsOf(page.plan);
  const { scenarios, frontCount } = page.data;
  const motion = motionOf(page.data);
  const rivals = rivalsOf(page.data, page.plan.values);
  const isRanked = page.data.merit !== undefined && page.plan.index === 0;
  const lead = isRanked ? <WhyThisPlanBrief /> : rivals.length > 0 && <Lead rivals={rivals} />;
  const money = [spending && <Spending id="where" {...spending} most={6} />, <BudgetBrief />];
  return (
    <>
      <Summary />
      <div class="columns">
        {lead || <CloseCalls />}
        <div class="stack">
          <Limits most={3} more={<Link to={{ view: "resources" }}>Every limit</Link>} />
          <FundedList />
        </div>
      </div>
      {lead && (
        <div class="columns">
          <CloseCalls />
          <div class="stack">{money}</div>
        </div>
      )}
      <div class="halves">
        {!lead && money}
        {Boolean(scenarios?.length) && <ScenariosBrief />}
        {motion && <StakeholdersBrief motion={motion} />}
      </div>
      {!isRanked && <WhyThisPlanBrief />}
      {!motion && !scenarios?.length && !page.data.merit && frontCount > 1 && <NamedAlternatives id="instead" />}
    </>
  );
}
