import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PackedResult } from "../../core/view/packed.ts";
import { type ResultView, resultViewOf } from "../../core/view/result-view.ts";
import { type Host, PageContext, usePage } from "./context.ts";
import { Downloads } from "./parts/Downloads.tsx";
import { Link } from "./parts/Link.tsx";
import { Masthead, TopBar } from "./parts/Masthead.tsx";
import { PlanBanner } from "./parts/PlanBanner.tsx";
import { pickerOf } from "./picking.ts";
import { usePrinting } from "./printing.ts";
import { Appendix } from "./sections/Appendix.tsx";
import { useView } from "./view.ts";
import { NewerRun } from "./views/History.tsx";
import { type ViewEntry, viewsOf } from "./views/list.ts";
import { Overview } from "./views/Overview.tsx";

interface Props {
  data: PackedResult;
  /** The view of that data, if it is already made. */
  known?: ResultView;
  live: boolean;
  /** In the HTML as written, which has no address to go by: the place of the plan to show. */
  written?: number;
  host?: Host;
}

export function Report({ data, known, live, written = 0, host = {} }: Props): JSX.Element {
  const [view, change] = useView(data.instance, live);
  const result = useMemo(() => known ?? resultViewOf(data), [data]);
  const { showPlan, pickedBy } = useMemo(() => pickerOf(result), [result]);
  const picked = live ? pickedBy(view) : { index: written };
  const plan = result.planAt(picked.index);
  const isPrinting = usePrinting();
  const views = viewsOf(data);
  const current = views.find(({ id }) => id === view.view) ?? views[0];
  return (
    <PageContext.Provider value={{ ...result, plan, showPlan, live, isPrinting, view, change, host }}>
      <TopBar below={[host.toolbar, <PlanBanner notice={picked.notice} />]}>
        <nav aria-label="Views">
          {views.map((each) => (
            <Link to={{ view: each.id }} isCurrent={live && each === current}>
              {each.title}
            </Link>
          ))}
        </nav>
        <div class="actions">
          {host.actions}
          {!host.toolbar && <Downloads />}
          {host.signOut}
        </div>
      </TopBar>
      <main>
        {host.above}
        <Masthead
          name={data.instance.name}
          description={current === views[0] ? data.instance.description : undefined}
          startedAt={data.run.startedAt}
        />
        {data.history && <NewerRun history={data.history} />}
        {live ? <OneView {...current} /> : <EveryView views={views} />}
        {host.below}
      </main>
    </PageContext.Provider>
  );
}

/** The view that the reader picked. On paper it is always the brief and its appendix. */
function OneView({ id, title, Body }: ViewEntry): JSX.Element {
  const { view, isPrinting } = usePage();
  const element = useRef<HTMLDivElement>(null);
  const hasMoved = useRef(false);
  useLayoutEffect(() => {
    if (hasMoved.current) {
      element.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    hasMoved.current = true;
  }, [id, view.project]);
  useLayoutEffect(() => {
    if (view.at) document.getElementById(view.at)?.scrollIntoView();
  }, [view.at]);
  return (
    <div class="view" ref={element} tabIndex={-1} role="group" aria-label={title}>
      {isPrinting ? <Overview /> : <Body />}
      {isPrinting && <Appendix />}
    </div>
  );
}

/** As written, the views follow one another, each under the id that its link names. A browser with scripts skips <noscript>. */
function EveryView({ views }: { views: ViewEntry[] }): JSX.Element {
  const [first, ...rest] = views.map(({ id, Body }) => (
    <div class={`view written ${id}`} id={`view=${id}`}>
      <Body />
    </div>
  ));
  return (
    <>
      {first}
      <noscript>{rest}</noscript>
    </>
  );
}
