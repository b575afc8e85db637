const MOVING_KEYS = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End", "PageUp", "PageDown"];

/**
 * For a `select` whose pick acts at once. While it is closed, a browser takes an arrow or a letter for a pick, so someone who
 * only looks through it would act on each choice in turn. Space and Alt with an arrow still open it, and an open list has the
 * keys to itself.
 */
export function keepClosedListStill(event: KeyboardEvent): void {
  const { key, altKey, ctrlKey, metaKey } = event;
  const isLetter = key.length === 1 && key !== " " && !ctrlKey && !metaKey;
  if (!altKey && (isLetter || MOVING_KEYS.includes(key))) event.preventDefault();
}
