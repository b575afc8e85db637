import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { withShare } from "../../../core/analysis/plans/weights.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { normalised } from "../../../core/preference/criteria.ts";
import { percent } from "../../../core/view/format.ts";
import { rerankingOf } from "../../../core/view/priorities.ts";
import { usePage } from "../context.ts";
import { downloadJson } from "../download.ts";
import { Difference } from "../parts/Difference.tsx";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

function weightsIn(given: string | undefined, count: number): number[] | undefined {
  const weights = given?.split("_").map(Number) ?? [];
  const isValid =
    weights.length === count && weights.every((weight) => weight >= 0 && weight <= 100) && weights.some(Boolean);
  return isValid ? weights : undefined;
}

export function Weights(): JSX.Element | null {
  const { data, criteria, live, view, change, host } = usePage();
  const { instance, rankedCount } = data;
  const { objectives } = instance;
  if (objectives.length === 1) return null;
  const moved = weightsIn(view.weights, objectives.length);
  const weights = moved ? normalised(moved) : criteria.weight;
  const inPercent = (shares: Float64Array): number[] => Array.from(shares, (share) => Number((100 * share).toFixed(2)));
  const slide = (k: number, to: number): void =>
    change({ weights: inPercent(withShare(weights, k, to / 100)).join("_") });
  const save = (): void =>
    downloadJson("plan-with-new-weights.json", {
      ...instance,
      objectives: objectives.map((objective, k) => ({ ...objective, weight: moved?.[k] ?? objective.weight })),
    });
  const search = (): void =>
    host.searchWith?.(Object.fromEntries(objectives.map(({ id }, k) => [id, inPercent(weights)[k]])));
  const columns: Column<number>[] = [
    { title: "Objective", cell: (k) => labelOf(objectives[k]) },
    {
      title: "Weight",
      kind: "wide",
      cell: (k) => (
        <span class="gauge">
          {live ? (
            <input
              type="range"
              min={0}
              max={100}
              value={Math.round(100 * weights[k])}
              aria-label={`Weight of ${labelOf(objectives[k])}`}
              onInput={(event) => slide(k, event.currentTarget.valueAsNumber)}
            />
          ) : (
            <span />
          )}
          {percent(weights[k])}
        </span>
      ),
    },
    { title: "In the file", kind: "number", cell: (k) => percent(criteria.weight[k]) },
  ];
  return (
    <Section id="weights" title="What if our priorities were different?">
      <p class="note">
        {live && "Move a weight, and the others make room. "}This re-ranks the {plural(rankedCount, "plan")} already
        known; <strong>it is not a new search</strong>, which may well find a plan that suits other weights better.
      </p>
      <Table label="Weights" columns={columns} rows={[...objectives.keys()]} pageSize={40} stacks />
      <div aria-live="polite">{moved && <Reranking weights={weights} />}</div>
      {live && (
        <div class="controls">
          <button disabled={!moved} onClick={() => change({ weights: "" })}>
            Reset the weights
          </button>
          {host.searchWith ? (
            <button disabled={!moved} onClick={search}>
              Search with these weights
            </button>
          ) : (
            <>
              <button onClick={save}>Download the file with these weights</button>
              <span class="muted">Put it in the inbox, or run it, for a real search.</span>
            </>
          )}
        </div>
      )}
    </Section>
  );
}

function Reranking({ weights }: { weights: Float64Array }): JSX.Element {
  const page = usePage();
  const { data, outlineAt, differenceAt, planName, showPlan, leader, change } = page;
  const { first: top, beaters: rivals } = useMemo(() => rerankingOf(page, weights), [data, String(weights)]);
  const [from, to] = [outlineAt(0), outlineAt(top)];
  return (
    <>
      <p class="finding">
        {rivals > 0
          ? `With these weights ${leader} is clearly beaten by ${plural(rivals, "known plan")}.`
          : `With these weights no known plan clearly beats ${leader}.`}{" "}
        {top === 0 ? (
          "It still ranks first among them."
        ) : (
          <>
            <strong>{planName(top)}</strong> ranks first.{" "}
            <button onClick={() => change({ ...showPlan(top), view: "overview" })}>Show {planName(top)}</button>
          </>
        )}
      </p>
      {top > 0 && <Difference {...differenceAt(top)} from={from.values} to={to.values} />}
    </>
  );
}
