import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { favouringInWords } from "../../../core/view/effects.ts";
import type { Totals } from "../../../core/view/plan.ts";
import { type Yardstick, yardsticksOf } from "../../../core/view/yardsticks.ts";
import { Chart } from "../charts/Chart.tsx";
import { parallelCoordinates } from "../charts/parallel.ts";
import { type Mark, scatter, type Series } from "../charts/scatter.ts";
import { usePage } from "../context.ts";
import { Link } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { amountColumn, type Column, Table } from "../parts/Table.tsx";
import { indexIn } from "../view.ts";

export function Front(): JSX.Element | null {
  const { data, plan, planName, showPlan, leader, live, change } = usePage();
  const { run, checks } = data;
  const front = data.plans.slice(0, data.frontCount);
  const { objectives, resources } = data.instance;
  if (objectives.length === 1) return null;
  const onPick = (index: number): void => change(showPlan(index));
  const columns: Column<number>[] = [
    {
      title: "Plan",
      key: (at) => at,
      cell: (at) =>
        live ? (
          <button class="link" aria-pressed={at === plan.index} onClick={() => onPick(at)}>
            {planName(at)}
          </button>
        ) : (
          planName(at)
        ),
    },
    amountColumn({ id: "Projects" }, (at) => front[at].size),
    ...objectives.map((objective) => amountColumn<number>(objective, (at) => front[at].values[objective.id])),
    ...resources.map((resource) => amountColumn<number>(resource, (at) => front[at].usage[resource.id])),
  ];
  const standing =
    checks.keptSteady || checks.rule
      ? `Apart from ${leader}, no plan found is clearly better than any of these.`
      : checks.unbeaten === "beaten"
        ? "These are beaten least often."
        : "No plan found is clearly better than any of these.";
  const thinned =
    run.frontSize > front.length ? ` They were picked for variety from ${run.frontSize.toLocaleString("en-US")}.` : "";
  return (
    <Section
      id="front"
      title={
        front.length > 1
          ? `The ${plural(front.length, "best plan")} trade one objective for another`
          : `Where ${leader} stands`
      }
      note={front.length > 1 && standing + thinned + (live ? " Pick one, and the whole report shows it." : "")}
    >
      {live && <TradeOff />}
      {live && objectives.length > 2 && front.length > 1 && (
        <>
          <h3>All objectives at once</h3>
          <p class="note">Each line is a plan, and higher is better. The thick solid line is {leader}.</p>
          <Chart
            label="The plans on every objective"
            draw={parallelCoordinates({ front, picked: plan.index, planName, onPick }, objectives)}
            on={[plan]}
          />
        </>
      )}
      <Table
        label="The best plans"
        columns={columns}
        rows={[...front.keys()]}
        sortKey="plansort"
        pageSize={6}
        isCurrent={(at) => at === plan.index}
      />
    </Section>
  );
}

/** The front on two objectives, with the yardsticks and the named alternatives marked. */
function TradeOff(): JSX.Element {
  const { data, plan, planName, showPlan, view, change } = usePage();
  const { objectives } = data.instance;
  const [x, y] = [indexIn(view.x, objectives.length, 0), indexIn(view.y, objectives.length, 1)];
  const names = objectives.map(labelOf);
  const markAt = (values: Totals, name: string): Mark => ({
    x: values[objectives[x].id],
    y: values[objectives[y].id],
    name,
    isLabelled: true,
  });
  const markOf = (index: number, name: string = planName(index)): Mark => ({
    ...markAt(data.plans[index].values, name),
    onPick: () => change(showPlan(index)),
  });
  // A plan that lies far off would squeeze the front into a corner.
  const isNear = ({ values }: Yardstick): boolean =>
    [x, y].every((k) => {
      const totals = data.plans.slice(0, data.frontCount).map((each) => each.values[objectives[k].id]);
      const [low, high, total] = [Math.min(...totals), Math.max(...totals), values[objectives[k].id]];
      return low === high || Math.max(low - total, total - high) <= (high - low) / 2;
    });
  const yardsticks = yardsticksOf(data);
  const [near, far] = [true, false].map((side) => yardsticks.filter((each) => isNear(each) === side));
  const series = (): Series[] => {
    const named = data.analysis.alternatives?.slice(1) ?? [];
    const favouring = (id: string | null): string =>
      favouringInWords(objectives.find((each) => each.id === id) ?? objectives[0]);
    const rest = [...Array(data.frontCount).keys()].filter((at) => at > 0 && !named.some(({ index }) => index === at));
    return [
      { label: planName(0), marks: [markOf(0)], colour: "accent", shape: "rectRot", radius: 10 },
      {
        label: plan.name,
        marks: plan.index > 0 ? [markOf(plan.index)] : [],
        colour: "bad",
        shape: "rectRot",
        radius: 10,
      },
      {
        label: "Made another way",
        marks: near.map(({ values, name }) => markAt(values, name)),
        colour: "text",
        shape: "rect",
        radius: 7,
      },
      {
        label: "Alternatives",
        marks: named.map(({ index, favours }) => markOf(index, favouring(favours))),
        colour: "good",
        shape: "triangle",
        radius: 8,
      },
      {
        label: "Other best plans",
        marks: rest.map((at) => ({ ...markOf(at), isLabelled: false })),
        colour: "faint",
        shape: "circle",
        radius: 3.5,
      },
    ];
  };
  return (
    <>
      {objectives.length > 2 && (
        <div class="controls">
          <Select label="Up" options={names} index={y} onPick={(at) => change({ y: String(at + 1) })} />
          <Select label="Across" options={names} index={x} onPick={(at) => change({ x: String(at + 1) })} />
        </div>
      )}
      <Chart
        label={`The plans by ${names[x]} and ${names[y]}`}
        draw={scatter(objectives[x], objectives[y], series)}
        on={[plan, x, y]}
      />
      {far.length > 0 && (
        <p class="note">
          Far off the chart: {listOf(far.map(({ phrase }) => phrase))}.{" "}
          <Link to={{ view: "alternatives", at: "gain" }}>Compare</Link>
        </p>
      )}
    </>
  );
}
