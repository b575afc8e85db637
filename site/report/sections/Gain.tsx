import type { JSX } from "preact";
import { plural } from "../../../core/instance/message.ts";
import { usePage } from "../context.ts";
import { planName } from "../format.ts";
import { Section } from "../parts/Section.tsx";
import { SideBySide } from "../parts/SideBySide.tsx";

export function Gain(): JSX.Element {
  const { data, plan } = usePage();
  const { baseline, valueForMoney } = data.analysis;
  const others = [
    baseline && { ...baseline, title: "Today's plan" },
    valueForMoney && { ...valueForMoney, title: "Ranking by value for money" },
  ].filter((side) => !!side);
  return (
    <Section id="gain" title="What do we gain?">
      <p>
        The usual way is to rank projects by value for money and go down the list, passing over any that does not fit. A
        percentage shows how that plan differs from this one.
        {!baseline && " To compare with today's plan too, mark its projects as baseline in the file."}
      </p>
      <SideBySide label="Gains" sides={[{ ...plan, title: planName(plan.index) }, ...others]} />
      {others.map(({ title, broken, add, drop }) =>
        broken.length > 0 ? (
          <p class="banner">
            <span>
              <strong>
                {title} breaks {plural(broken.length, "requirement")}:
              </strong>{" "}
              {broken.join("; ")}.
            </span>
          </p>
        ) : (
          add.length + drop.length === 0 && <p class="muted">{title} is the same as the recommendation.</p>
        ),
      )}
    </Section>
  );
}
