import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { labelOf } from "../../core/instance/instance.ts";
import { constraintsOf, projectIndex } from "../../core/model/constraints.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { decodeBits, unpack } from "../../core/model/portfolio.ts";
import { type Page, PageContext, type Plan } from "./context.ts";
import type { ReportData } from "./data.ts";
import { Masthead } from "./parts/Masthead.tsx";
import { PlanBanner } from "./parts/PlanBanner.tsx";
import { Changes } from "./sections/Changes.tsx";
import { History, NewerRun } from "./sections/History.tsx";
import { Front } from "./sections/Front.tsx";
import { Interactions } from "./sections/Interactions.tsx";
import { Method } from "./sections/Method.tsx";
import { Projects } from "./sections/Projects.tsx";
import { Resources } from "./sections/Resources.tsx";
import { Summary } from "./sections/Summary.tsx";
import { Understood } from "./sections/Understood.tsx";
import { indexIn, useView } from "./view.ts";

export function Report({ data, live }: { data: ReportData; live: boolean }): JSX.Element {
  const [view, change] = useView(live);
  const lookups = useMemo(() => plansOf(data), [data]);
  const plan = lookups.planAt(indexIn(view.plan, data.front.length));
  return (
    <PageContext.Provider value={{ ...lookups, data, plan, live, view, change }}>
      <Masthead name={data.instance.name} description={data.instance.description} startedAt={data.run.startedAt} />
      <main>
        <PlanBanner />
        {data.history && <NewerRun history={data.history} />}
        <Summary />
        <Changes />
        {data.history && <History history={data.history} objectives={live ? data.instance.objectives : []} />}
        <Projects />
        <Resources />
        <Interactions />
        <Front />
        <Method />
        <Understood />
      </main>
    </PageContext.Provider>
  );
}

function plansOf({ instance, front }: ReportData): Pick<Page, "constraints" | "planAt" | "indexOf" | "nameOf"> {
  const constraints = constraintsOf(instance);
  const evaluate = evaluatorOf(instance, constraints);
  const plans: Plan[] = [];
  const build = (index: number): Plan => {
    const funded = unpack(decodeBits(front[index].funded), instance.projects.length);
    return { ...evaluate(funded), index, funded };
  };
  const indexOf = projectIndex(instance);
  const nameOf = (id: string): string => labelOf(instance.projects[indexOf(id)] ?? { id });
  return { constraints, indexOf, nameOf, planAt: (index) => (plans[index] ??= build(index)) };
}
