import type { JSX } from "preact";
import type { Message } from "../../../core/instance/message.ts";
import { type Mend, mendsOf } from "../changes/remedies.ts";
import { useSession } from "../context.ts";

interface Props {
  message: Message;
  /** It is about a change that was refused, so its buttons only lead to controls. */
  isLeadOnly?: boolean;
  /** It keeps the setup from being solved, so where nothing else mends it, the last action can be taken back. */
  isError?: boolean;
}

/** The buttons beside a message. */
export function Mends({ message, isLeadOnly, isError }: Props): JSX.Element | null {
  const session = useSession();
  const { source, setup, earlier } = session.state;
  if (!source) return null;
  const mends = mendsOf(message, session.framing, source.viewed.table?.sheet).filter(
    (mend) => !(isLeadOnly && "action" in mend),
  );
  const mayUndo = isError && mends.length === 0 && earlier.length > 0;
  if (mends.length === 0 && !mayUndo) return null;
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
      {mayUndo && <button onClick={() => session.files.undo()}>Take back the last change</button>}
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
