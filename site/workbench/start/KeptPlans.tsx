import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Section } from "../../report/parts/Section.tsx";
import { useSession } from "../context.ts";
import type { Kept } from "../storage.ts";
import { HOW_IT_IS_LOST } from "../storage-words.ts";

const moment = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });

/** The plans that this browser holds, newest first. */
export function KeptPlans(): JSX.Element | null {
  const { keeper, files } = useSession();
  useEffect(() => void keeper.list(), []);
  if (keeper.plans.length === 0) return null;
  const forget = (kept: Kept): unknown =>
    confirm(`Forget ${kept.name}? It is taken out of this browser, with its edits and its log.`) && keeper.forget(kept);
  return (
    <Section id="kept" title="Go on with your plan" note={`Saved in this browser. ${HOW_IT_IS_LOST}`}>
      <ul class="kept">
        {keeper.plans.map((kept, at) => (
          <li key={kept.id}>
            <span>
              <strong>{kept.name}</strong>
              <small>
                {kept.summary} Saved on {moment.format(new Date(kept.savedAt))}.
              </small>
            </span>
            <button
              class={at === 0 ? "primary" : undefined}
              aria-label={`Continue ${kept.name}`}
              onClick={() => files.resume(kept)}
            >
              Continue
            </button>
            <button aria-label={`Forget ${kept.name}`} onClick={() => forget(kept)}>
              Forget
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
