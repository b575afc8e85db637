import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { labelOf, own } from "../../../core/instance/instance.ts";
import { usePage } from "../../report/context.ts";
import { lookupsOf } from "../../report/lookups.ts";
import { Difference } from "../../report/parts/Difference.tsx";
import { signed } from "../../report/format.ts";
import { type Outline, type Step as Exchange, stepInWords } from "../../report/plan.ts";
import type { Step } from "../state.ts";

/** By id and not by decision, because fixing a start renumbers the decisions. */
function exchangeBetween(from: Outline, to: Outline): Exchange {
  const [before, after] = [new Set(from.projects), new Set(to.projects)];
  const isChanged = ([id, choice]: [string, unknown]): boolean =>
    !before.has(id) || JSON.stringify(choice) !== JSON.stringify(own(from.choices, id));
  return {
    add: to.projects.filter((id) => !before.has(id)),
    drop: from.projects.filter((id) => !after.has(id)),
    choices: to.choices && Object.fromEntries(Object.entries(to.choices).filter(isChanged)),
  };
}

/** What the last request changed, and what it cost. */
export function Outcome({ step, since }: { step: Step; since: NonNullable<Step["since"]> }): JSX.Element | null {
  const { outlineAt } = usePage();
  const [closed, setClosed] = useState<Step>();
  const [from, to] = [useMemo(() => lookupsOf(since.data).outlineAt(0), [since]), outlineAt(0)];
  if (closed === step) return null;
  const exchange = exchangeBetween(from, to);
  const isSame = exchange.add.length + exchange.drop.length + Object.keys(exchange.choices ?? {}).length === 0;
  const uses = step.instance.resources.flatMap((resource) => {
    const change = to.usage[resource.id] - (own(from.usage, resource.id) ?? NaN);
    return change ? `${labelOf(resource)} ${signed(change, resource.unit)}` : [];
  });
  return (
    <section id="outcome" class="card" aria-label="What changed" tabIndex={0}>
      <div class="heading">
        <h2>
          {since.title}: {stepInWords(exchange)}
        </h2>
        <button onClick={() => setClosed(step)}>Close</button>
      </div>
      {since.note && <p>{since.note}</p>}
      {isSame ? (
        <p>The same plan is still recommended: no plan that was found is clearly better.</p>
      ) : (
        <Difference {...exchange} from={from.values} to={to.values} />
      )}
      {uses.length > 0 && <p class="note">Change in what is used: {uses.join("; ")}.</p>}
    </section>
  );
}
