import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { favouringInWords } from "../../../core/view/effects.ts";
import { equalsInWords, isSame, rivalsOf, yardsticksOf } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { Change } from "../parts/Change.tsx";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";
import { Compare } from "../sections/Compare.tsx";
import { Front } from "../sections/Front.tsx";
import { WhyThisPlan } from "../sections/WhyThisPlan.tsx";

const MOST_LISTED = 4;

export function Alternatives(): JSX.Element {
  return (
    <>
      <WhyThisPlan />
      <NamedAlternatives id="alternatives" />
      <Front />
      <Yardsticks />
      {usePage().data.rankedCount > 1 && <Compare />}
    </>
  );
}

export function NamedAlternatives({ id }: { id: string }): JSX.Element {
  const { data, plan, planName, scoreParts, showPlan, leader, live, change } = usePage();
  const {
    plans,
    instance: { objectives },
    analysis,
  } = data;
  const others = analysis.alternatives?.slice(1) ?? [];
  if (others.length === 0) {
    const why =
      objectives.length === 1
        ? "With one objective there is no trade-off."
        : "No other plan found stands up as well by your preferences.";
    return <Section id={id} title="There is no real alternative" note={why} />;
  }
  const recommended = scoreParts(plans[0].values);
  return (
    <Section
      id="alternatives"
      title="The real alternatives"
      note={`These are the most different of the best plans. Each is measured against ${leader}.`}
    >
      <ul class="options">
        {others.map(({ index, favours }) => {
          const favoured = objectives.find((each) => each.id === favours) ?? objectives[0];
          const gains = scoreParts(plans[index].values).map((part, k) => part - recommended[k]);
          const rest = [...objectives.keys()]
            .filter((k) => objectives[k] !== favoured)
            .sort((a, b) => gains[a] - gains[b]);
          const pick = showPlan(index === plan.index ? 0 : index);
          return (
            <li class={index === plan.index ? "current" : undefined}>
              <h3>{favouringInWords(favoured)}</h3>
              <ul class="ledger">
                {[favoured, ...rest.map((k) => objectives[k])].slice(0, MOST_LISTED).map((objective) => (
                  <li>
                    <span class="project">{labelOf(objective)}</span>
                    <Change
                      objective={objective}
                      from={plans[0].values[objective.id]}
                      to={plans[index].values[objective.id]}
                    />
                  </li>
                ))}
              </ul>
              {live ? (
                <button aria-pressed={index === plan.index} onClick={() => change({ ...pick, b: pick.plan })}>
                  Show {planName(index)}
                </button>
              ) : (
                <small>{planName(index)}</small>
              )}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

function Yardsticks(): JSX.Element {
  const { data, plan } = usePage();
  const [yardsticks, rivals] = [yardsticksOf(data), rivalsOf(data, plan.values)];
  return (
    <Section
      id="gain"
      title="Beside the plans made another way"
      note={`${yardsticks.flatMap(({ method }) => method ?? []).join(" ")}${data.analysis.baseline ? "" : " To compare with today's plan too, mark its projects as baseline in the file."}`}
    >
      {rivals.length > 0 && <SideBySide label="Gains" sides={[plan, ...rivals]} />}
      <p>{equalsInWords(yardsticks.filter(({ values }) => isSame(values, plan.values)))}</p>
      {yardsticks.map(
        ({ name, broken }) =>
          broken.length > 0 && (
            <p class="banner">
              <span>
                <strong>{name} is not workable.</strong> It breaks this: {broken.join("; ")}.
              </span>
            </p>
          ),
      )}
    </Section>
  );
}
