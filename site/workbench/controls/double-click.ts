let firstTarget: Element | null = null;

/**
 * The first click of two may close a form, and bring another button under the pointer. The second was not meant for that one.
 * Two clicks on one button, such as Undo, both count.
 */
export function ignoreStrayClick(event: MouseEvent): void {
  const target = event.target instanceof Element ? event.target.closest("button, a, label, summary") : null;
  if (event.detail <= 1) firstTarget = target;
  else if (target && target !== firstTarget) {
    event.preventDefault();
    event.stopPropagation();
  }
}
