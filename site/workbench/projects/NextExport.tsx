import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { plural } from "../../../core/instance/message.ts";
import { Messages } from "../../report/parts/Messages.tsx";
import { useSession } from "../context.ts";
import type { State } from "../state.ts";
import { UnclearPairs } from "./UnclearPairs.tsx";

const MOST_LISTED = 200;

/** What is new, gone or changed in another export, before it is taken. */
export function NextExport({ name, opened, comparison }: NonNullable<State["next"]>): JSX.Element {
  const session = useSession();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const { differences, terms, unclear, notes, viewed } = comparison;
  const { errors } = viewed.checked;
  const { added = [], gone = [], changed = [] } = differences ?? {};
  const lists = Object.entries({ "Limits, weights and rules": terms, New: added, Gone: gone, Changed: changed });
  const counts = Object.entries({ new: added, gone, changed: [...terms, ...changed] }).map(
    ([title, lines]) => `${lines.length.toLocaleString("en-US")} ${title}`,
  );
  const open = unclear.filter(({ isSame }) => isSame === undefined);
  const close = (): void => session.set({ next: undefined });
  return (
    <dialog id="next" class="card" ref={dialog} aria-labelledby="next-title" onClose={close}>
      <h2 id="next-title">
        {differences ? `${name}: ${counts.join(", ")}` : `${name} does not fit this plan's set-up`}
      </h2>
      <p class="note">Nothing has changed yet. If you take it, your set-up, edits, overrides and log carry over.</p>
      <div class="differences" role="group" aria-label="Differences" tabIndex={0}>
        <UnclearPairs pairs={unclear} />
        <Messages messages={notes.map((message) => ({ message }))} kind="warning" />
        <Messages messages={errors} kind="error" actions={() => undefined} />
        {lists.map(
          ([title, lines]) =>
            lines.length > 0 && (
              <>
                <h3>{title}</h3>
                <ul>
                  {lines.slice(0, MOST_LISTED).map((line) => (
                    <li>{line}</li>
                  ))}
                  {lines.length > MOST_LISTED && <li>And {plural(lines.length - MOST_LISTED, "other")}.</li>}
                </ul>
              </>
            ),
        )}
      </div>
      {open.length > 0 && <p class="note">To take it, answer the {plural(open.length, "open question")} above.</p>}
      <div class="controls">
        <button
          class="primary"
          disabled={open.length > 0 || Boolean(session.state.busy)}
          onClick={() => session.plans.takeNextExport(session.keeper.name)}
        >
          {errors.length > 0 ? "Take it, and mend the set-up" : "Take this export"}
        </button>
        <button onClick={() => session.files.take(name, opened, false)}>Start a new plan with it</button>
        <button onClick={close}>Cancel</button>
      </div>
    </dialog>
  );
}
