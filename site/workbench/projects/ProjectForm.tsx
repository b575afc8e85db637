import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { groupsOf, type Instance, labelOf, own, progressOf, type Project } from "../../../core/instance/instance.ts";
import { capitalised } from "../../../core/instance/message.ts";
import { MERGED_KEYS } from "../../../core/setup/apply/patches.ts";
import { CONDITIONS } from "../../../core/setup/settings.ts";
import { columnsNamed, inForce } from "../../../core/setup/setup.ts";
import { heading } from "../../../core/view/format.ts";
import { groupKeys } from "../../../core/view/groups.ts";
import { objectiveIdOf } from "../changes/columns.ts";
import { isDerived } from "../changes/edits.ts";
import { useSession } from "../context.ts";
import { Choice } from "../controls/Choice.tsx";
import { areEntriesTaken, Entry } from "../controls/Entry.tsx";
import { amountIn, amountsIn, unitsOf } from "../controls/typed-amount.ts";

const STATES = Object.entries({
  candidate: "Open to choose",
  mandatory: "Must be funded",
  excluded: "Ruled out",
  underway: "Under way",
  done: "Done",
}) as [Project["status"] | "underway", string][];

interface Props {
  instance: Instance;
  project: Project;
  /** What it last sent is still being planned for. */
  isWaiting: boolean;
  onSave: (project: Project) => void;
  /** Absent for a project that is being added. */
  onRemove?: () => void;
  onClose: () => void;
}

export function ProjectForm({ instance, project, isWaiting, onSave, onRemove, onClose }: Props): JSX.Element {
  const { resources, objectives, periods, projects } = instance;
  const session = useSession();
  // Only what was typed is kept, so a figure that changes elsewhere while the form is open is not written back.
  const [typed, setTyped] = useState<Partial<Project>>({});
  const draft = withTyped(project, typed);
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => element.current?.querySelector("input")?.focus(), []);
  const set = (fields: Partial<Project>): void => setTyped((before) => withTyped(before, fields));
  const state = progressOf(draft) && draft.status !== "excluded" ? "underway" : draft.status;
  const setState = (picked: typeof state): void =>
    set(
      picked === "underway"
        ? { status: "candidate", underway: project.underway || true }
        : { status: picked, ...(draft.underway && { underway: picked === "excluded" && project.underway }) },
    );
  // A column that marks rows has had its effect by now, so choosing one of its words here would change nothing.
  const { setup, columns } = session.framing;
  const marking = columnsNamed(inForce(setup), CONDITIONS).map((name) => objectiveIdOf(columns, name));
  const groupings = groupKeys(instance).filter(
    (by) => !marking.includes(by) || instance.shares.some((share) => share.by === by),
  );
  const save = (): void => {
    if (!areEntriesTaken()) return;
    if (onRemove || draft.name) onSave(draft);
    else element.current?.querySelector("input")?.focus();
  };
  // Its costs are partly spent, so a new figure here could not be told from what is left.
  const isRolled = instance.pastPeriods && instance.search.roll && (project.status === "done" || progressOf(project));
  const running = periods
    ? resources.filter(({ id }) =>
        projects.some((each) => [each, ...(each.options ?? [])].some((part) => own(part.recurring, id) !== undefined)),
      )
    : [];
  const notes = [
    isRolled && "It has begun. Say how it stands, and what is left to spend, under “Time has passed”.",
    periods && !isRolled && "For a project of several periods, write its costs as 40 / 25 / 10.",
    project.options && "Each of its options adds to these amounts.",
    draft.underway === true && !isRolled && "Its costs are what is left to spend.",
  ];
  return (
    <div
      class="item project-form"
      role="group"
      aria-label={onRemove ? `Edit ${labelOf(project)}` : "New project"}
      ref={element}
    >
      <div class="fields">
        <Entry
          label="Name"
          placeholder="Give it a name"
          value={draft.name}
          isProse
          parse={(text) => text.trim() || undefined}
          advice="Write a name."
          onCommit={(name) => set({ name })}
        />
        {resources
          .filter(({ id }) => !isDerived(instance, id) && !isRolled)
          .map((resource) => (
            <Entry
              label={heading(resource)}
              value={draft.costs[resource.id]}
              parse={(text) => (periods ? amountsIn : amountIn)(text, unitsOf(resource))}
              onCommit={(cost) => set({ costs: { [resource.id]: cost } })}
            />
          ))}
        {running.map((resource) => (
          <Entry
            label={`${heading(resource)}, each period once built`}
            value={own(draft.recurring, resource.id) ?? 0}
            parse={(text) => amountIn(text, unitsOf(resource))}
            onCommit={(amount) => set({ recurring: { [resource.id]: amount } })}
          />
        ))}
        {objectives
          .filter(({ id }) => !isDerived(instance, id))
          .map((objective) => (
            <Entry
              label={heading(objective) + (own(draft.costs, objective.id) === undefined ? "" : ", as a value")}
              value={draft.values[objective.id]}
              parse={(text) => amountIn(text, unitsOf(objective))}
              onCommit={(value) => set({ values: { [objective.id]: value } })}
            />
          ))}
        {groupings.map((by) => (
          <Choice
            label={capitalised(by)}
            choices={[["", "None"], ...groupsOf(projects, by).map((group) => [group, group] as const)]}
            value={own(draft.groups, by) ?? ""}
            onPick={(group) => set({ groups: { [by]: group } })}
          />
        ))}
        {periods && !isRolled && (
          <Choice
            label="Earliest start"
            choices={[[undefined, "Any"], ...periods.map((period) => [period, period] as const)]}
            value={draft.earliest}
            onPick={(earliest) => set({ earliest })}
          />
        )}
        {!isRolled && <Choice label="It is" choices={STATES} value={state} onPick={setState} />}
      </div>
      <p class="note">{notes.filter(Boolean).join(" ")}</p>
      <div class="controls">
        <button class="primary" disabled={isWaiting} onClick={save}>
          {onRemove ? "Apply" : "Add"}
        </button>
        <button onClick={onClose}>Discard</button>
        {onRemove && <button onClick={onRemove}>Remove from the list</button>}
      </div>
    </div>
  );
}

/** Amounts and groups are added to one by one. Any other key is replaced. */
function withTyped<Given extends Partial<Project>>(project: Given, typed: Partial<Project>): Given {
  const merged = MERGED_KEYS.flatMap((key) => (typed[key] ? [[key, { ...project[key], ...typed[key] }]] : []));
  return { ...project, ...typed, ...Object.fromEntries(merged) };
}
