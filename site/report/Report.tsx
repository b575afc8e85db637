import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Host, PageContext, usePage } from "./context.ts";
import type { PackedResult } from "../../core/view/packed.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { Downloads } from "./parts/Downloads.tsx";
import { Link } from "./parts/Link.tsx";
import { Masthead, TopBar } from "./parts/Masthead.tsx";
import { PlanBanner } from "./parts/PlanBanner.tsx";
import { usePrinting } from "./printing.ts";
import { reversalsOf } from "../../core/view/reversal.ts";
import { Appendix } from "./sections/Appendix.tsx";
import { indexIn, useView } from "./view.ts";
import { NewerRun } from "./views/History.tsx";
import { type ViewEntry, viewsOf } from "./views/list.ts";
import { Overview } from "./views/Overview.tsx";

export function Report({ data, live, host = {} }: { data: PackedResult; live: boolean; host?: Host }): JSX.Element {
  const [view, change] = useView(data.instance, live);
  const lookups = useMemo(() => resultViewOf(data), [data]);
  const reversalOf = useMemo(() => reversalsOf(lookups), [lookups]);
  const plan = lookups.planAt(indexIn(view.plan, data.plans.length));
  const isPrinting = usePrinting();
  const views = viewsOf(data);
  const current = views.find(({ id }) => id === view.view) ?? views[0];
  return (
    <PageContext.Provider value={{ ...lookups, reversalOf, plan, live, isPrinting, view, change, host }}>
      <TopBar below={[host.toolbar, <PlanBanner />]}>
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
