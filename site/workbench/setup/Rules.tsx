import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Instance, type Interaction, labelOf, type Rule } from "../../../core/instance/instance.ts";
import { listOf, plural } from "../../../core/instance/message.ts";
import { describeRule } from "../../../core/model/describe.ts";
import { signed } from "../../../core/view/format.ts";
import { describeOverride, type Ruling } from "../changes/overrides.ts";
import { withoutPart, withPart } from "../changes/parts.ts";
import { Adder, Remove } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";
import { RULE_KINDS, RuleForm, type RuleKind } from "./RuleForm.tsx";

/** What the setup adds to the file: rules and interactions, and the scenarios and overrides that were kept. */
export function Rules(): JSX.Element | null {
  const { setup, instance, act } = useEditor();
  const [kind, setKind] = useState<RuleKind>();
  const parts = ["rules", "interactions", "shares", "scenarios", "decisions", "overrides"] as const;
  const entries = parts.flatMap((part) => (setup[part] ?? []).map((entry, at) => ({ part, entry, at })));
  const added = entries.filter(({ part }) => part === "rules" || part === "interactions").length;
  const inFile = (instance ? instance.rules.length + instance.interactions.length : 0) - added;
  const kinds = (Object.entries(RULE_KINDS) as [RuleKind, string][]).filter(
    ([each]) => each !== "after" || instance?.periods,
  );
  return (
    <Fold id="rules" title="Rules and interactions" count={entries.length}>
      <p class="note">
        For projects that need, exclude, help or overlap one another.
        {inFile > 0 && ` The file has ${plural(inFile, "such entry", "such entries")} of its own.`}
      </p>
      {entries.map(({ part, entry, at }) => {
        const words = inWords(part, entry, instance);
        return (
          <div class="row item">
            <span>{words}</span>
            <Remove what={words} onRemove={() => act((now) => withoutPart(now.setup, part, at))} />
          </div>
        );
      })}
      {instance && kind && (
        <RuleForm
          kind={kind}
          instance={instance}
          onAdd={(part, entry) => act((now) => withPart(now.setup, part, entry))}
          onClose={() => setKind(undefined)}
        />
      )}
      {instance && !kind && <Adder label="Add a rule" choices={kinds} onPick={setKind} />}
    </Fold>
  );
}

/** A setup's entry has not been validated, so any key of it may be missing. */
function inWords(part: string, entry: Record<string, unknown>, instance: Instance | undefined): string {
  const nameOf = (id: unknown): string =>
    labelOf(instance?.projects.find((each) => each.id === id) ?? { id: `${String(id)} (not in the list)` });
  const names = listOf([entry.projects ?? []].flat().map(nameOf));
  if (part === "shares") return `A share of ${String(entry.resource)} by ${String(entry.by)}`;
  if (part === "scenarios") return `Scenario: ${String(entry.name ?? entry.id)}`;
  if (part === "overrides")
    return `Override: ${instance ? describeOverride(instance, entry as Ruling) : nameOf(entry.project)}`;
  if (part === "decisions") return `${nameOf(entry.id)}: ${(entry.status as string | undefined) ?? "start fixed"}`;
  if (part === "interactions") {
    const { values, costs, min } = entry as Partial<Interaction>;
    const effects = Object.entries({ ...costs, ...values }).map(([id, amount]) => `${id} ${signed(Number(amount))}`);
    return `${min === 1 ? `Any of ${names}` : `${names} together`}: ${effects.join(", ")}`;
  }
  return describeRule({ ...entry, projects: [entry.projects ?? []].flat() } as Rule, nameOf);
}
