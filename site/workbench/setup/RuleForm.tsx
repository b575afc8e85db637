import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Instance, labelOf, own, type Project } from "../../../core/instance/instance.ts";
import { unusedId } from "../changes/parts.ts";
import { Remove } from "../controls/Choice.tsx";
import { areEntriesTaken, Entry } from "../controls/Entry.tsx";
import { ProjectPicker } from "../controls/ProjectPicker.tsx";
import { amountIn, unitsOf } from "../controls/typed-amount.ts";

export const RULE_KINDS = {
  requires: "One project needs others",
  after: "One project starts after others",
  conflict: "These cannot go together",
  together: "Fund all of these or none",
  atMost: "Fund at most so many of these",
  atLeast: "Fund at least so many of these",
  exactly: "Fund exactly so many of these",
  interaction: "These help or overlap one another",
  shared: "These share a cost or a benefit",
} as const;

export type RuleKind = keyof typeof RULE_KINDS;

interface Props {
  kind: RuleKind;
  instance: Instance;
  onAdd: (part: "rules" | "interactions", entry: object) => void;
  onClose: () => void;
}

type Effects = Record<"values" | "costs", Record<string, number>>;

export function RuleForm({ kind, instance, onAdd, onClose }: Props): JSX.Element {
  const [picked, setPicked] = useState<Project[]>([]);
  const [count, setCount] = useState(1);
  const [effects, setEffects] = useState<Effects>({ values: {}, costs: {} });
  const isOrdered = kind === "requires" || kind === "after";
  const isCounted = kind === "atMost" || kind === "atLeast" || kind === "exactly";
  const isInteraction = kind === "interaction" || kind === "shared";
  const projects = picked.map(({ id }) => id);
  const add = (): void => {
    if (!areEntriesTaken()) return;
    if (isInteraction) {
      onAdd("interactions", {
        id: unusedId(kind === "shared" ? kind : "together", instance.interactions),
        name: picked.map(labelOf).join(kind === "shared" ? " or " : " with "),
        projects,
        ...(kind === "shared" && { min: 1 }),
        ...effects,
      });
    } else if (isOrdered) onAdd("rules", { type: kind, project: projects[0], projects: projects.slice(1) });
    else if (kind === "conflict") onAdd("rules", { type: "atMost", count: 1, projects });
    else onAdd("rules", { type: kind, ...(isCounted && { count }), projects });
    onClose();
  };
  const prompt = !isOrdered ? "Find the projects" : picked.length === 0 ? "Find the one project" : "Find the others";
  const measures = [
    ...instance.objectives.map((each) => ["values", each] as const),
    ...instance.resources.map((each) => ["costs", each] as const),
  ];
  return (
    <div class="item" role="group" aria-label={RULE_KINDS[kind]}>
      <strong>{RULE_KINDS[kind]}</strong>
      {picked.map((project, at) => (
        <div class="row">
          <span>
            {isOrdered && at > 0 && (kind === "after" ? "after " : "needs ")}
            {labelOf(project)}
          </span>
          <Remove what={labelOf(project)} onRemove={() => setPicked(picked.toSpliced(at, 1))} />
        </div>
      ))}
      <ProjectPicker label={prompt} projects={instance.projects.filter(({ id }) => !projects.includes(id))}>
        {(project) => (
          <button aria-label={`Pick ${labelOf(project)}`} onClick={() => setPicked([...picked, project])}>
            Pick
          </button>
        )}
      </ProjectPicker>
      {isCounted && <Entry label="How many" value={count} parse={amountIn} onCommit={setCount} />}
      {isInteraction && (
        <>
          <p class="note">
            {kind === "shared"
              ? "What is paid or gained once, as soon as any of them is funded."
              : "What changes when all of them are funded. An overlap or a saving is a negative number."}
          </p>
          {measures.map(([field, measure]) => (
            <Entry
              label={`Change in ${labelOf(measure)}`}
              value={own(effects[field], measure.id) ?? 0}
              parse={(text) => amountIn(text, unitsOf(measure))}
              onCommit={(amount) => setEffects({ ...effects, [field]: { ...effects[field], [measure.id]: amount } })}
            />
          ))}
        </>
      )}
      <div class="controls">
        <button class="primary" disabled={picked.length < (kind === "atLeast" ? 1 : 2)} onClick={add}>
          Add
        </button>
        <button onClick={onClose}>Discard</button>
      </div>
    </div>
  );
}
