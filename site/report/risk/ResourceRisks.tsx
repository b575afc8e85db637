import type { JSX } from "preact";
import type { Risk } from "../../../core/analysis/risk/types.ts";
import type { Resource } from "../../../core/instance/instance.ts";
import { percent, signed, spoken } from "../../../core/view/format.ts";
import { chanceInWords } from "../../../core/view/risk-words.ts";
import { chanceTitleOf, outlookOf } from "../../../core/view/risk.ts";
import { usePage } from "../context.ts";
import { ProjectLink } from "../parts/Link.tsx";
import { Meter } from "../parts/Meter.tsx";
import { Section } from "../parts/Section.tsx";
import { SCurve } from "./SCurve.tsx";

const MOST_DRIVERS = 5;

/** What one resource may come to, its chance in each period, and the projects that make it uncertain. */
export function ResourceRisks({ id, resource, risk }: { id: string; resource: Resource; risk: Risk }): JSX.Element {
  const { data, plan } = usePage();
  const { unit } = resource;
  const own = risk.resources[resource.id];
  const { p50, p80, chanceByPeriod, drivers } = own;
  const { estimate, contingency, limit } = outlookOf(plan, resource, risk);
  const figures = {
    "The estimates": spoken(estimate, unit),
    "Half the time, at most (P50)": spoken(p50, unit),
    "Four times in five, at most (P80)": spoken(p80, unit),
    "Contingency for P80": signed(contingency, unit),
  };
  return (
    <Section
      id={id}
      title={chanceTitleOf(resource, risk)}
      note="The curve gives the chance that the plan's total comes to no more than each amount."
    >
      <dl class="figures plain">
        {Object.entries(figures).map(([term, figure]) => (
          <div>
            <dt>{term}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <div class="halves risk">
        <SCurve risk={own} estimate={estimate} limit={limit} unit={unit} />
        <div>
          {chanceByPeriod && (
            <>
              <h3>The chance in each period</h3>
              <ul class="limits">
                {chanceByPeriod.map((chance, t) => (
                  <li>
                    <span>{data.instance.periods?.[t]}</span>
                    <span>{chanceInWords(chance)}</span>
                    <Meter value={chance} whole={1} />
                  </li>
                ))}
              </ul>
            </>
          )}
          <h3>Worth estimating better, by their part of the risk</h3>
          <ul class="limits">
            {drivers.slice(0, MOST_DRIVERS).map((driver) => (
              <li>
                <ProjectLink id={driver.id} />
                <span>{percent(driver.part)}</span>
                <Meter value={driver.part} whole={drivers[0].part} />
              </li>
            ))}
          </ul>
        </div>
      </div>
    </Section>
  );
}
