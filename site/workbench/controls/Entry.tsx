import type { JSX, TargetedEvent } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatExact } from "../../../core/instance/amounts.ts";

type Shown = number | number[] | string | null | undefined;

interface Props<Value> {
  label: string;
  /** Where the label on show leaves out what its row says. */
  fullLabel?: string;
  value?: Shown;
  /** Undefined for text that is not acceptable. */
  parse: (text: string) => Value | undefined;
  onCommit: (value: Value) => void;
  /** With this, the field may be emptied. */
  onClear?: () => void;
  /** Is told of the text while it is being typed. */
  onType?: (text: string) => void;
  /** It holds words, which one adds to. A figure is replaced, so a click selects all of it. */
  isProse?: boolean;
  placeholder?: string;
  advice?: string;
}

function textOf(value: Shown): string {
  if (typeof value === "string") return value;
  return [value ?? []]
    .flat()
    .map((amount) => formatExact(amount))
    .join(" / ");
}

/** A field that takes effect when it is left or Enter is pressed. Text that it cannot take stays, marked as invalid. */
export function Entry<Value>(props: Props<Value>): JSX.Element {
  const { parse, onCommit, onClear, advice = "Write a number, such as 1,500,000, 1.5m or 2.5." } = props;
  const [draft, setDraft] = useState<string>();
  const [isFaulty, setFaulty] = useState(false);
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const isEntering = useRef(false);
  const shown = textOf(props.value);
  // A value that changes from elsewhere, as by Undo, takes the place of any text that was left here.
  useLayoutEffect(() => {
    if (document.activeElement === input.current) return;
    setDraft(undefined);
    setFaulty(false);
  }, [shown]);
  // Leaving the last field may have just filled this one, and typing must not go into the middle of that figure.
  const selectOnEntering = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    if (isEntering.current && !props.isProse && currentTarget.selectionStart === currentTarget.selectionEnd)
      currentTarget.select();
    isEntering.current = false;
  };
  const commit = (text: string): void => {
    const isCleared = onClear !== undefined && text.trim() === "";
    const value = isCleared ? undefined : parse(text);
    setFaulty(value === undefined && !isCleared);
    if (value === undefined && !isCleared) return;
    setDraft(undefined);
    if (value === undefined) onClear?.();
    else onCommit(value);
  };
  return (
    <div class="entry">
      <label>
        <span>{props.label}</span>
        <input
          ref={input}
          value={draft ?? shown}
          onMouseDown={(event) => (isEntering.current = document.activeElement !== event.currentTarget)}
          onClick={selectOnEntering}
          placeholder={props.placeholder}
          aria-label={props.fullLabel}
          aria-invalid={isFaulty}
          aria-describedby={isFaulty ? id : undefined}
          onInput={({ currentTarget: { value } }) => {
            setDraft(value);
            props.onType?.(value);
          }}
          onChange={(event) => commit(event.currentTarget.value)}
        />
      </label>
      {isFaulty && (
        <small id={id} role="alert">
          {advice}
        </small>
      )}
    </div>
  );
}

/** Whether every field holds what it shows. If one does not, it gets the focus. */
export function areEntriesTaken(): boolean {
  const faulty = document.querySelector<HTMLElement>('input[aria-invalid="true"]');
  faulty?.closest("details")?.setAttribute("open", "");
  faulty?.focus();
  return !faulty;
}
