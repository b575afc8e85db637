import type { JSX, TargetedSubmitEvent } from "preact";
import { useState } from "preact/hooks";
import { describeChange, lostInScenario } from "../changes.ts";
import { useSession } from "../context.ts";
import { Remove } from "../controls/Choice.tsx";
import type { Step } from "../state.ts";

/** The changes that the plan on show obeys. Each can be taken back, and together they can be kept as a scenario. */
export function Tried({ step: { changes, instance } }: { step: Step }): JSX.Element | null {
  const session = useSession();
  const [isNaming, setNaming] = useState(false);
  if (changes.length === 0) return null;
  const titles = changes.map((change) => describeChange(change, instance));
  const keep = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    setNaming(false);
    session.plans.keepAsScenario(new FormData(event.currentTarget).get("name") as string);
  };
  return (
    <div class="tried" role="group" aria-label="Your changes">
      <strong>With your changes:</strong>
      {changes.map((change, at) => (
        <span class="tag">
          {titles[at]}
          <Remove what={titles[at]} onRemove={() => session.plans.takeBack(change)} />
        </span>
      ))}
      {isNaming ? (
        <form onSubmit={keep}>
          <input
            name="name"
            aria-label="Name of the scenario"
            defaultValue={titles.join("; ")}
            required
            ref={(input) => input?.focus()}
          />
          <button>Keep</button>
          <small>The plan goes back to what it was, with this beside it. {lostInScenario(changes).join(" ")}</small>
        </form>
      ) : (
        <button onClick={() => setNaming(true)}>Keep as a scenario</button>
      )}
    </div>
  );
}
