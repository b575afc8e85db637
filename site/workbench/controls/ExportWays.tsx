import type { JSX } from "preact";
import { useSession } from "../context.ts";

/** While an export has no plan yet: leads to the standing plan, with the export that it was made from. */
export function BackToStanding({ isLink }: { isLink?: boolean }): JSX.Element | null {
  const { formerQuestion, exports } = useSession();
  if (!formerQuestion) return null;
  return (
    <button class={isLink ? "link" : undefined} onClick={() => exports.setAside()}>
      Back to the standing plan, from {formerQuestion.source.name}
    </button>
  );
}

/** Leads from there to that export again. */
export function SetAside(): JSX.Element | null {
  const { aside, exports, state } = useSession();
  if (!aside) return null;
  return (
    <div class="finding controls screen">
      <span>
        This plan is from {state.source?.name}. The newer {aside.source.name} is set aside, until you change this plan
        or close it.
      </span>
      <button onClick={() => exports.resume()}>Go on with {aside.source.name}</button>
    </div>
  );
}
