import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { labelOf } from "../../../core/instance/instance.ts";
import { spoken } from "../../../core/view/format.ts";
import { type Swing as Range, swingsOf, weightingOf } from "../../../core/view/swing.ts";
import { usePage } from "../context.ts";
import { downloadJson } from "../download.ts";
import { Section } from "../parts/Section.tsx";
import { type Column, Table } from "../parts/Table.tsx";

const TOP = 100;
const FIRST_RATING = 50;

/** Weights from two questions: which swing matters most, and how much each other one does beside it. */
export function Swing(): JSX.Element | null {
  const page = usePage();
  const [top, setTop] = useState<string>();
  const [given, setGiven] = useState(new Map<string, number>());
  const swings = swingsOf(page);
  if (!page.live || swings.length < 2) return null;
  const isBegun = swings.some(({ objective }) => objective.id === top);
  const ratingOf = ({ objective: { id } }: Range): number => (id === top ? TOP : (given.get(id) ?? FIRST_RATING));
  const total = (title: string, end: "worst" | "best"): Column<Range> => ({
    title,
    kind: "number",
    cell: (swing) => spoken(swing[end], swing.objective.unit),
  });
  const rating = (swing: Range): JSX.Element => (
    <span class="gauge">
      <input
        type="range"
        min={0}
        max={TOP}
        step={5}
        value={ratingOf(swing)}
        disabled={swing.objective.id === top}
        aria-label={`Worth of the swing in ${labelOf(swing.objective)}`}
        onInput={({ currentTarget }) => setGiven(new Map(given).set(swing.objective.id, currentTarget.valueAsNumber))}
      />
      {ratingOf(swing)}
    </span>
  );
  const columns: Column<Range>[] = [
    {
      title: "1. Which swing matters most?",
      cell: ({ objective }) => (
        <label class="tick">
          <input type="radio" name="swing" checked={objective.id === top} onChange={() => setTop(objective.id)} />{" "}
          {labelOf(objective)}
        </label>
      ),
    },
    total("From, at worst", "worst"),
    total("To, at best", "best"),
    ...(isBegun ? [{ title: "2. If that is 100, what is each worth?", kind: "wide" as const, cell: rating }] : []),
  ];
  const startAgain = (): void => {
    setTop(undefined);
    setGiven(new Map());
  };
  return (
    <Section
      id="swing"
      title="Set the weights in five minutes"
      note="Picture a plan that is as poor on every objective as any of the good plans is. You may swing one objective from its worst to its best."
    >
      <Table label="Swings" columns={columns} rows={swings} pageSize={40} stacks />
      {isBegun && <Outcome ratings={swings.map(ratingOf)} onKept={startAgain} />}
    </Section>
  );
}

function Outcome({ ratings, onKept }: { ratings: number[]; onKept: () => void }): JSX.Element {
  const page = usePage();
  const { data, criteria, host } = page;
  const weighting = weightingOf(page, ratings);
  const { instance } = data;
  const { weights, reach, tradeOffs } = weighting;
  const save = (): void =>
    downloadJson("plan-with-new-weights.json", {
      ...instance,
      objectives: instance.objectives.map((each) => ({ ...each, weight: weights[each.id], reach: reach[each.id] })),
    });
  const keep = (event: SubmitEvent): void => {
    event.preventDefault();
    // The plan's own weights stay, and they rest on the reaches.
    host.takeSwings?.(
      weightingOf(page, ratings, true),
      (new FormData(event.target as HTMLFormElement).get("name") as string).trim(),
    );
    onKept();
  };
  return (
    <>
      <h3>3. Is this what you mean?</h3>
      <ul class="trade-offs" aria-live="polite">
        {tradeOffs.map((sentence) => (
          <li>{sentence}</li>
        ))}
      </ul>
      <p class="note">
        These rates make a plan's score, and stay true whichever projects come or go.
        {criteria.rule === "outranking" &&
          " Outranking also objects to a large shortfall on any one objective, whatever the score."}
      </p>
      {host.takeSwings ? (
        <form class="controls" onSubmit={keep}>
          <button type="button" class="primary" onClick={() => host.takeSwings?.(weighting)}>
            Plan with these weights
          </button>
          <input
            name="name"
            aria-label="Whose answers these are"
            placeholder="A member's name"
            required
            pattern=".*\S.*"
          />
          <button>Keep as a stakeholder</button>
        </form>
      ) : (
        <div class="controls">
          <button onClick={save}>Download the file with these trade-offs</button>
          <span class="muted">Put it in the inbox, or run it, for a real search.</span>
        </div>
      )}
    </>
  );
}
