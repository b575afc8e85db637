import type { JSX } from "preact";
import { labelOf } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { Chart } from "../charts/Chart.tsx";
import { parallelCoordinates, scatter } from "../charts/front.ts";
import { usePage } from "../context.ts";
import { planName } from "../format.ts";
import { Section } from "../parts/Section.tsx";
import { Select } from "../parts/Select.tsx";
import { amountColumn, type Column, Table } from "../parts/Table.tsx";
import { indexIn } from "../view.ts";

export function Front(): JSX.Element {
  const { data, plan, live, view, change } = usePage();
  const { run, checks } = data;
  const front = data.plans.slice(0, data.frontCount);
  const { objectives, resources } = data.instance;
  if (front.length === 1) {
    const why =
      objectives.length === 1
        ? "With one objective there is no trade-off"
        : "No other plan found stands up as well by your preferences";
    return (
      <Section id="front" title="The best plans">
        <p>{why}, so the recommendation stands alone.</p>
      </Section>
    );
  }
  const onPick = (index: number): void => change({ plan: index > 0 ? String(index + 1) : "" });
  const shown = { front, picked: plan.index < front.length ? plan.index : 0, onPick };
  const [x, y] = [indexIn(view.x, objectives.length, 0), indexIn(view.y, objectives.length, 1)];
  const names = objectives.map(labelOf);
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
  return (
    <Section id="front" title="The best plans">
      <p>
        {checks.unbeaten === "beaten" ? "These are the" : "No plan found is clearly better than any of these"}{" "}
        {plural(front.length, "plan")}
        {checks.unbeaten === "beaten" && " that are beaten least often"}
        {run.frontSize > front.length && `, picked for variety from ${run.frontSize.toLocaleString("en-US")}`}. They
        trade one objective against another, and are listed best first.{" "}
        {live && "Pick one in a chart or the table, and the whole report shows it."}
      </p>
      {live && (
        <>
          <div class="controls">
            <Select label="Across" options={names} index={x} onPick={(at) => change({ x: String(at + 1) })} />
            <Select label="Up" options={names} index={y} onPick={(at) => change({ y: String(at + 1) })} />
          </div>
          <Chart
            label={`The plans by ${names[x]} and ${names[y]}`}
            draw={scatter(shown, objectives[x], objectives[y])}
            on={[plan, x, y]}
          />
          <h3>All objectives at once</h3>
          <p class="muted">Each line is a plan, and higher is better. The thick solid line is the recommendation.</p>
          <Chart label="The plans on every objective" draw={parallelCoordinates(shown, objectives)} on={[plan]} />
        </>
      )}
      <Table
        label="The best plans"
        columns={columns}
        rows={[...front.keys()]}
        sortKey="plansort"
        pageSize={8}
        isCurrent={(at) => at === plan.index}
      />
    </Section>
  );
}
