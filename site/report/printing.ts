import { options } from "preact";
import { useEffect, useState } from "preact/hooks";

/** True while the page is being printed. The browser takes its picture straight after the event, so this renders at once. */
export function usePrinting(isWanted: boolean): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    if (!isWanted) return undefined;
    const follow = ({ type }: Event): void => {
      options.debounceRendering = (render) => render();
      setPrinting(type === "beforeprint");
      options.debounceRendering = undefined;
    };
    const events = ["beforeprint", "afterprint"];
    for (const event of events) addEventListener(event, follow);
    return () => events.forEach((event) => removeEventListener(event, follow));
  }, [isWanted]);
  return isPrinting;
}
