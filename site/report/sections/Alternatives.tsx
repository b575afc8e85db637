import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { usePage } from "../context.ts";
import { planName, relativeChange, signed } from "../format.ts";
import { Section } from "../parts/Section.tsx";
import { Compare } from "./Compare.tsx";

export function Alternatives(): JSX.Element | null {
  const { data, plan, live, change } = usePage();
  const { plans, instance, analysis } = data;
  const { alternatives = [] } = analysis;
  if (plans.length === 1) return null;
  return (
    <Section id="alternatives" title="What are the real alternatives?">
      <p>
        {alternatives.length > 1
          ? "These are the most different of the best plans. Each gives up something for what it favours."
          : "By your preferences, every other plan found is clearly beaten."}
      </p>
      <ul class="options">
        {alternatives.map(({ index, favours }) => {
          const favoured = instance.objectives.find(({ id }) => id === favours);
          const changes = instance.objectives.flatMap((objective) => {
            const [from, to] = [plans[0].values[objective.id], plans[index].values[objective.id]];
            const gain = ((to - from) / (Math.abs(from) || 1)) * (objective.goal === "min" ? -1 : 1);
            return from === to
              ? []
              : { objective, gain, text: `${labelOf(objective)} ${relativeChange(from, to) ?? signed(to - from)}` };
          });
          const [worst] = changes.toSorted((a, b) => a.gain - b.gain);
          return (
            <li class={index === plan.index ? "current" : undefined}>
              <strong>{favoured ? `Favours ${labelOf(favoured)}` : "The best balance"}</strong>
              <small>{planName(index)}</small>
              <span>{changes.find(({ objective }) => objective === favoured)?.text}</span>
              <span>{worst && worst.gain < 0 && worst.text}</span>
              {live && (
                <button
                  aria-pressed={index === plan.index}
                  onClick={() =>
                    change({ plan: index > 0 ? String(index + 1) : "", b: index > 0 ? String(index + 1) : "" })
                  }
                >
                  Show {index > 0 ? planName(index) : "it"}
                </button>
              )}
            </li>
          );
        })}
      </ul>
      <Compare />
    </Section>
  );
}
