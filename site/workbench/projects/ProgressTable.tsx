import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatAmount, formatLimit, withFewerDigits } from "../../../core/instance/amounts.ts";
import { type Instance, labelOf, type Project, type Resource } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { heading } from "../../../core/view/format.ts";
import {
  accountedIn,
  type Actual,
  hasProgress,
  inState,
  type ProgressRow,
  progressRowOf,
  type State,
} from "../changes/progress.ts";
import { Choice } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn, amountsIn } from "../controls/typed-amount.ts";

const MOST_SHOWN = 100;
const STATES = Object.entries({ done: "Done", underway: "Under way", notBegun: "Not begun" }) as [State, string][];

interface Props {
  /** As it will be with what has been reported. */
  instance: Instance;
  unitsOf: (resource: Resource) => string;
  onReport: (project: Project, actual: Actual | undefined) => void;
}

/** Each begun project: what it was to have spent, how it stands and what is left. Any other can be looked for, and said to have begun. */
export function ProgressTable({ instance, unitsOf, onReport }: Props): JSX.Element {
  const resources = accountedIn(instance);
  const [id, setId] = useState(resources[0].id);
  const [typed, setTyped] = useState("");
  const resource = resources.find((each) => each.id === id) ?? resources[0];
  const wanted = typed.trim().toLowerCase();
  const found = [...instance.projects.entries()].filter(([, project]) =>
    wanted ? `${project.id} ${project.name ?? ""}`.toLowerCase().includes(wanted) : hasProgress(project),
  );
  const [first] = instance.periods ?? [];
  return (
    <>
      <div class="controls">
        {resources.length > 1 && (
          <Choice
            label="Figures for"
            choices={resources.map((each) => [each.id, heading(each)] as const)}
            value={resource.id}
            onPick={setId}
          />
        )}
        <input
          type="search"
          aria-label="Look for any other project"
          placeholder="Look for any other project"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      {found.length > 0 && (
        <table class="progress" aria-label={`What really happened before ${first}`}>
          <thead>
            <tr>
              <th scope="col">Project</th>
              <th scope="col">It is</th>
              <th scope="col">Was to have spent</th>
              <th scope="col">Has spent</th>
              <th scope="col">Left to spend, by period from {first}</th>
            </tr>
          </thead>
          <tbody>
            {found.slice(0, MOST_SHOWN).map(([j, project]) => (
              <Row
                key={`${project.id} ${resource.id}`}
                {...{ instance, resource }}
                row={progressRowOf(instance, project, resource)}
                isStopped={standingsOf(instance)[j]?.fund === false}
                units={unitsOf(resource)}
                onReport={(actual) => onReport(project, actual)}
              />
            ))}
          </tbody>
        </table>
      )}
      <small role="status">
        {found.length === 0 &&
          (wanted ? "No project has that in its name." : `The plan begins nothing before ${first}.`)}
        {found.length > MOST_SHOWN && `Type a name to find among ${plural(found.length - MOST_SHOWN, "other")}.`}
      </small>
    </>
  );
}

interface RowProps extends Pick<Props, "instance"> {
  resource: Resource;
  row: ProgressRow;
  /** The plan may not fund it. */
  isStopped: boolean;
  units: string;
  onReport: (actual: Actual | undefined) => void;
}

function Row({ instance, resource: { id, unit }, row, isStopped, units, onReport }: RowProps): JSX.Element {
  const { project, state, option, planned, spent, left, actual } = row;
  const name = labelOf(project);
  const report = (keys: Partial<Actual>): void =>
    onReport({ ...(actual ?? { asOf: instance.periods?.[0] ?? "" }), ...keys });
  const shown = (amount: number | undefined): string =>
    amount === undefined ? "Not recorded" : formatAmount(amount, unit);
  const isListed = !project.past?.isUnlisted;
  const hasBegun = state !== "notBegun";
  const options = hasBegun && isListed && !project.past?.planned ? project.options : undefined;
  return (
    <tr class={actual && "corrected"}>
      <th scope="row">
        {name}
        {!isListed && <small>No longer in the list</small>}
        {isListed && isStopped && state === "underway" && <small>Stopped</small>}
        {isListed && actual && (
          <button class="link" aria-label={`Take back the correction of ${name}`} onClick={() => onReport(undefined)}>
            Take back
          </button>
        )}
      </th>
      <td data-title="It is">
        {isListed ? (
          <Choice
            label={`${name} is`}
            isBare
            choices={STATES}
            value={state}
            onPick={(picked) => onReport(inState(instance, project, picked))}
          />
        ) : state === "done" ? (
          "Done"
        ) : isStopped ? (
          "Stopped"
        ) : (
          "Under way"
        )}
        {options && (
          <Choice
            label={`The option of ${name}`}
            isBare
            choices={options.map((each) => [each.id, labelOf(each)] as const)}
            value={option}
            onPick={(picked) => report({ option: picked })}
          />
        )}
      </td>
      <td data-title="Was to have spent">{shown(planned)}</td>
      <td data-title="Has spent">
        {hasBegun && isListed && spent !== undefined ? (
          <Entry
            label=""
            fullLabel={`${name} has spent`}
            value={withFewerDigits(spent)}
            parse={(text) => amountIn(text, units)}
            onCommit={(amount) => report({ spent: { ...actual?.spent, [id]: amount } })}
          />
        ) : (
          shown(spent)
        )}
      </td>
      <td data-title={`Left, by period from ${instance.periods?.[0]}`}>
        {state === "underway" && isListed ? (
          <Entry
            label=""
            fullLabel={`${name} has left to spend`}
            value={left.map(withFewerDigits)}
            parse={(text) => amountsIn(text, units)}
            advice="Write an amount, or one for each period, such as 40 / 25."
            onCommit={(amounts) => report({ left: { ...actual?.left, [id]: amounts } })}
          />
        ) : state === "notBegun" ? (
          "All of it, if it is planned again"
        ) : state === "underway" && !isStopped ? (
          formatLimit(left.map(withFewerDigits), unit)
        ) : (
          "Nothing"
        )}
      </td>
    </tr>
  );
}
