import { options } from "preact";
import { useEffect, useState } from "preact/hooks";

/** True while the page is being printed. The browser takes its picture straight after the event, so this renders at once. */
export function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const paper = matchMedia("print");
    const follow = ({ type }: Event): void => {
      options.debounceRendering = (render) => render();
      setPrinting(type === "change" ? paper.matches : type === "beforeprint");
      options.debounceRendering = undefined;
    };
    const listening = new AbortController();
    for (const event of ["beforeprint", "afterprint"]) addEventListener(event, follow, listening);
    paper.addEventListener("change", follow, listening);
    setPrinting(paper.matches);
    return () => listening.abort();
  }, []);
  return isPrinting;
}
