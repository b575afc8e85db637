import type { ComponentChildren, JSX } from "preact";
import { NearestPlan } from "../../report/NearestPlan.tsx";
import { Messages } from "../../report/parts/Messages.tsx";
import { useSession } from "../context.ts";
import { BackToStanding } from "./ExportWays.tsx";
import { Mends } from "./Mends.tsx";

/** Stays at the foot of the window: what is under way, why it was refused, or else `children`. */
export function Dock({ children }: { children?: ComponentChildren }): JSX.Element {
  const session = useSession();
  const { busy, refusal, screen } = session.state;
  return (
    <div class="dock">
      {busy && (
        <div class="card busy">
          <strong role="status">{busy.label}…</strong>
          <progress aria-label="Progress" key={busy.done === undefined} value={busy.done} />
          <button onClick={() => session.cancel()}>Cancel</button>
          {busy.stop && (
            <p>
              Best so far: {busy.best}. <button onClick={busy.stop}>Stop and report</button>
            </p>
          )}
        </div>
      )}
      <div role="alert">
        {refusal && !busy && (
          <div class="card refusal" role="group" aria-label="Refusal" tabIndex={0}>
            <div class="heading">
              <h2>{refusal.title}</h2>
              <button onClick={() => session.set({ refusal: undefined })}>Close</button>
            </div>
            <Messages
              messages={refusal.errors}
              kind="error"
              actions={(message) => screen !== "start" && <Mends message={message} isLeadOnly={!refusal.isOfSetup} />}
            />
            <BackToStanding />
            {refusal.closest && (
              <>
                <button onClick={() => session.plans.settleForNearest()}>
                  Lower the targets to the nearest plan's
                </button>
                <NearestPlan {...refusal.closest} />
              </>
            )}
          </div>
        )}
      </div>
      <div aria-live="polite">{!busy && !refusal && children}</div>
    </div>
  );
}
