import type { JSX } from "preact";
import { own } from "../../../core/instance/instance.ts";
import { standingsOf } from "../../../core/instance/standing.ts";
import { decisionsOfProject } from "../../../core/model/decisions.ts";
import { usePage } from "../../report/context.ts";
import { startsOpenTo } from "../../../core/view/plan.ts";
import { canWithdraw } from "../changes/overrides.ts";
import { useSession } from "../context.ts";
import { Adder } from "../controls/Choice.tsx";

/** Reverses the standing plan's decision on one project, locks it, moves its start, or edits it. */
export function ProjectActions({ id, onEdit }: { id: string; onEdit?: () => void }): JSX.Element | null {
  const { decisions } = useSession();
  const { data, plan, indexOf, nameOf } = usePage();
  if (plan.index > 0 || data.instance.projects[indexOf(id)].past?.isUnlisted) return null;
  const fund = !plan.funded[indexOf(id)];
  const label = fund ? "Fund" : "Leave out";
  return (
    <span class="project-actions screen">
      {data.instance.projects[indexOf(id)].status !== "done" && (
        <>
          <button aria-label={`${label} ${nameOf(id)}`} onClick={() => decisions.override({ project: id, fund })}>
            {label}
          </button>
          <LaneActions id={id} />
        </>
      )}
      {onEdit && (
        <button aria-label={`Edit ${nameOf(id)}`} onClick={onEdit}>
          Edit
        </button>
      )}
    </span>
  );
}

/** Holds a funded project where it is, or lets an overridden one go; and moves its start without a pointer. */
export function LaneActions({ id }: { id: string }): JSX.Element {
  const session = useSession();
  const {
    data: { instance },
    plan,
    decisions,
    indexOf,
    nameOf,
  } = usePage();
  const j = indexOf(id);
  const [standing, choice] = [standingsOf(instance)[j], own(plan.choices, id)];
  const { periods = [] } = instance;
  const open = plan.funded[j]
    ? startsOpenTo(decisions, plan.decisionOf[j])
    : decisionsOfProject(decisions, j).map((each) => decisions.startOf[each]);
  const starts = periods.filter((period, t) => open.includes(t) && period !== choice?.start);
  const isHeld = standing?.override !== undefined;
  // There is nothing left to hold of a project that must be funded and has no choice.
  const mayLock = plan.funded[j] === 1 && !isHeld && (!standing || decisions.first[j + 1] - decisions.first[j] > 1);
  return (
    <span class="project-actions screen">
      {mayLock && (
        <button
          aria-label={`Lock ${nameOf(id)}`}
          onClick={() => session.decisions.override({ project: id, fund: true, ...choice }, true)}
        >
          Lock
        </button>
      )}
      {isHeld && canWithdraw(session.state.setup, instance, id) && (
        <button
          aria-label={`Unlock ${nameOf(id)}`}
          title="Withdraw the override"
          onClick={() => session.decisions.withdraw(id)}
        >
          Unlock
        </button>
      )}
      <Adder
        label={`Start ${nameOf(id)} in`}
        invitation="Start in…"
        choices={starts.map((period) => [period, period] as const)}
        onPick={(start) => session.decisions.override({ project: id, fund: true, start })}
      />
    </span>
  );
}
