import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSession } from "../context.ts";
import { Entry } from "../controls/Entry.tsx";

/** Who took the decision at this place in the log, and why. Each is kept as its field is left. */
export function Reason({ at }: { at: number }): JSX.Element {
  const { step, decisions } = useSession();
  const entry = step?.result.log?.at(at);
  return (
    <div class="reason long" role="group" aria-label="For the log">
      {(["why", "by"] as const).map((key) => (
        <Entry
          label={key === "why" ? "Why" : "Who decided"}
          value={entry?.[key]}
          placeholder="For the log"
          isProse
          onType={(text) => decisions.keepUnfinished(at, { [key]: text.trim() || undefined })}
          parse={(text) => text.trim()}
          onCommit={(text) => decisions.explain(at, { [key]: text })}
          onClear={() => decisions.explain(at, { [key]: undefined })}
        />
      ))}
    </div>
  );
}

/** Under an entry of the log. */
export function LogActions({ at }: { at: number }): JSX.Element {
  const [open, setOpen] = useState<number>();
  if (open === at) return <Reason at={at} />;
  return (
    <span class="project-actions screen">
      <button onClick={() => setOpen(at)}>Say who and why</button>
    </span>
  );
}
