import type { JSX } from "preact";
import { plural } from "../../../core/instance/message.ts";
import { useSession } from "../context.ts";

/** Says that corrections have been typed under "Time has passed", so that the plan on show is not taken to have them. */
export function UnappliedReports({ onShow }: { onShow: () => void }): JSX.Element | null {
  const session = useSession();
  const count = session.rollDraft?.reports.size ?? 0;
  if (count === 0) return null;
  return (
    <div class="finding controls screen">
      <span>This plan does not yet count what you said really happened to {plural(count, "project")}.</span>
      <button onClick={onShow}>Show me</button>
      <button onClick={() => session.set({ rollDraft: undefined })}>Discard that</button>
    </div>
  );
}
