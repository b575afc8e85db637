import type { JSX } from "preact";
import { isStill, sizeOf } from "../../../core/model/difference.ts";
import { givenUpInWords } from "../../../core/view/caveats.ts";
import { differenceInWords, useChangesInWords } from "../../../core/view/differences.ts";
import { tradeInWords } from "../../../core/view/effects.ts";
import { progressInWords } from "../../../core/view/progress.ts";
import { usePage } from "../../report/context.ts";
import { Difference } from "../../report/parts/Difference.tsx";
import { useSession } from "../context.ts";
import type { Step } from "../state.ts";
import { Reason } from "./Reason.tsx";

/** With more changes than this, the note offers to look for fewer. */
const MOST_AT_EASE = 4;

/** What the last request changed, and what it cost. */
export function Outcome({
  step: { since, instance, result },
  onClose,
}: {
  step: Step;
  onClose: () => void;
}): JSX.Element | null {
  const { plans } = useSession();
  const page = usePage();
  if (!since) return null;
  const { request, moves, isEased, from, logged } = since;
  const { title, alongWith = [], note, decision } = request;
  const [to] = result.front;
  const uses = useChangesInWords(instance, from?.usage, to.usage);
  const givenUp = givenUpInWords(page);
  return (
    <section id="outcome" class="card" aria-label="What changed" tabIndex={0}>
      <div class="heading">
        <h2>
          {[...alongWith, title].join("; ")}: {differenceInWords(moves)}
        </h2>
        <button onClick={onClose}>Close</button>
      </div>
      {note && <p>{note}</p>}
      {!from && <p>{progressInWords(page.planAt(0))} The totals now leave out what is done.</p>}
      {!isEased && !decision && !result.checks.rule && sizeOf(moves) > MOST_AT_EASE && (
        <p>
          <button onClick={() => plans.changeLess()}>Change less</button> looks for the fewest changes, and may give up
          more for that.
        </p>
      )}
      {logged !== undefined && <Reason key={logged} at={logged} />}
      {isStill(moves) ? (
        <p>No project comes in, goes out or moves.</p>
      ) : (
        <Difference {...moves} from={from?.values} to={to.values} />
      )}
      {uses.length > 0 && <p class="note">Change in what is used: {uses.join("; ")}.</p>}
      {givenUp && (
        <p class="note">
          {givenUp}{" "}
          <button class="link" onClick={() => plans.searchInFull()}>
            See what a full search would change
          </button>
        </p>
      )}
    </section>
  );
}

/** What a full search found, beside the plan that stands. */
export function Offer({ offer }: { offer: Step }): JSX.Element | null {
  const session = useSession();
  const page = usePage();
  if (!offer.since?.from) return null;
  const { moves, from } = offer.since;
  const [{ values }] = offer.result.front;
  const trade = tradeInWords(page, from.values, values);
  return (
    <section id="offer" class="card" aria-label="What a full search offers" tabIndex={0}>
      <h2>
        A full search offers {differenceInWords(moves)}: {trade ?? "no total would change"}
      </h2>
      <div class="controls">
        <button class={trade && "primary"} onClick={() => session.plans.show(offer)}>
          Take it
        </button>
        <button onClick={() => session.set({ offer: undefined })}>Keep the plan as it is</button>
      </div>
      <Difference {...moves} from={from.values} to={values} />
    </section>
  );
}
