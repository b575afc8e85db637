import type { JSX } from "preact";
import type { Message } from "../../../core/instance/message.ts";
import { type Mend, mendsOf } from "../changes/remedies.ts";
import { useSession } from "../context.ts";

/** The buttons beside a message. One that is about a change that was refused only leads to controls, and changes nothing. */
export function Mends({ message, isLeadOnly }: { message: Message; isLeadOnly?: boolean }): JSX.Element | null {
  const session = useSession();
  const { source, setup } = session.state;
  if (!source) return null;
  const mends = mendsOf(message, session.framing, source.viewed.table?.sheet).filter(
    (mend) => !(isLeadOnly && "action" in mend),
  );
  if (mends.length === 0) return null;
  const take = (mend: Mend): void => {
    session.go("setup");
    if ("action" in mend) session.files.act(mend.action);
    else if ("panel" in mend) leadTo(document.getElementById(mend.panel));
    else leadTo(document.getElementById(cellIdOf(mend.cell.row, mend.cell.column)) ?? document.getElementById("table"));
  };
  return (
    <span class="answers screen" role="group" aria-label="Ways to mend this">
      {mends.map((mend) => (
        <button key={mend.label} disabled={"action" in mend && source.viewedWith !== setup} onClick={() => take(mend)}>
          {mend.label}
        </button>
      ))}
    </span>
  );
}

export function cellIdOf(row: number, column: number = 0): string {
  return `cell-${row}-${column}`;
}

/** Brings a panel or a cell into view, and puts the focus on its first control. */
export function leadTo(element: HTMLElement | null): void {
  if (element instanceof HTMLDetailsElement) element.open = true;
  element?.scrollIntoView({ block: "center" });
  const control =
    element?.querySelector<HTMLElement>(".guessed input") ??
    element?.querySelector<HTMLElement>("input, select, .answers button");
  (control ?? element)?.focus({ preventScroll: true });
}
