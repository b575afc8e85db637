import type { JSX } from "preact";
import { own, type Stakeholder } from "../../../core/instance/instance.ts";
import { plural } from "../../../core/instance/message.ts";
import { type Aim, aimsOf } from "../changes/objectives.ts";
import { unusedId, withoutPart, withPart } from "../changes/parts.ts";
import { Remove } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

/** The members of a committee who weigh the objectives differently, as the setup adds them to the file's own. */
export function Stakeholders(): JSX.Element | null {
  const editor = useEditor();
  const { setup, instance, act } = editor;
  const objectives = aimsOf(editor);
  const added = (setup.stakeholders ?? []) as Partial<Stakeholder>[];
  if (objectives.length < 2 && added.length === 0) return null;
  const inFile = (instance?.stakeholders ?? []).filter(({ id }) => !added.some((each) => each.id === id));
  const add = (): void => {
    const id = unusedId("stakeholder", [...inFile, ...added]);
    const weights = Object.fromEntries(objectives.map((objective) => [objective.id, 1]));
    act((now) =>
      withPart(now.setup, "stakeholders", { id, name: `Stakeholder ${inFile.length + added.length + 1}`, weights }),
    );
  };
  return (
    <Fold id="stakeholders" title="Stakeholders" count={added.length}>
      <p class="note">
        For people who disagree on what matters. The report gives each one's best plan and the fairest compromise. If no
        importance is set under What matters, the recommendation follows their average.
        {inFile.length > 0 && ` The file has ${plural(inFile.length, "stakeholder")} of its own.`}
      </p>
      {added.map((stakeholder, at) => (
        <Member key={stakeholder.id} stakeholder={stakeholder} at={at} objectives={objectives} />
      ))}
      <button onClick={add}>Add a stakeholder</button>
    </Fold>
  );
}

/** A setup's entry has not been validated, so any key of it may be missing. */
function Member(props: { stakeholder: Partial<Stakeholder>; at: number; objectives: Aim[] }): JSX.Element {
  const { stakeholder, at, objectives } = props;
  const { act } = useEditor();
  const { id, name = String(id), weights } = stakeholder;
  const set = (fields: Partial<Stakeholder>): void =>
    act(({ setup }) => ({ ...setup, stakeholders: setup.stakeholders?.with(at, { ...stakeholder, ...fields }) }));
  return (
    <div class="item" role="group" aria-label={name}>
      <div class="row">
        <Entry
          label="Name"
          fullLabel={`Name of ${name}`}
          value={name}
          isProse
          parse={(text) => text.trim() || undefined}
          advice="Write a name."
          onCommit={(typed) => set({ name: typed })}
        />
        <Remove what={name} onRemove={() => act(({ setup }) => withoutPart(setup, "stakeholders", at))} />
      </div>
      {objectives.map((objective) => (
        <Entry
          key={objective.id}
          label={objective.title}
          fullLabel={`Importance of ${objective.title} to ${name}`}
          value={own(weights, objective.id) ?? 0}
          parse={amountIn}
          onCommit={(weight) => set({ weights: { ...weights, [objective.id]: weight } })}
        />
      ))}
    </div>
  );
}
