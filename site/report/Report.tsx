import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { labelOf } from "../../core/instance/instance.ts";
import { constraintsOf } from "../../core/model/constraints.ts";
import { projectIndex } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { decodeBits, unpack } from "../../core/model/portfolio.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { type Page, PageContext, type Plan } from "./context.ts";
import type { ReportData } from "./data.ts";
import { Contents } from "./parts/Contents.tsx";
import { Masthead } from "./parts/Masthead.tsx";
import { PlanBanner } from "./parts/PlanBanner.tsx";
import { Alternatives } from "./sections/Alternatives.tsx";
import { Budget } from "./sections/Budget.tsx";
import { Changes } from "./sections/Changes.tsx";
import { History, NewerRun } from "./sections/History.tsx";
import { Front } from "./sections/Front.tsx";
import { Interactions } from "./sections/Interactions.tsx";
import { Method } from "./sections/Method.tsx";
import { Funded } from "./sections/Funded.tsx";
import { Gain } from "./sections/Gain.tsx";
import { Safety } from "./sections/Safety.tsx";
import { Weights } from "./sections/Weights.tsx";
import { Why } from "./sections/Why.tsx";
import { Resources } from "./sections/Resources.tsx";
import { Summary } from "./sections/Summary.tsx";
import { Understood } from "./sections/Understood.tsx";
import { indexIn, useView } from "./view.ts";

export function Report({ data, live }: { data: ReportData; live: boolean }): JSX.Element {
  const [view, change] = useView(live);
  const lookups = useMemo(() => plansOf(data), [data]);
  const plan = lookups.planAt(indexIn(view.plan, data.plans.length));
  return (
    <PageContext.Provider value={{ ...lookups, data, plan, live, view, change }}>
      <Masthead name={data.instance.name} description={data.instance.description} startedAt={data.run.startedAt} />
      <main>
        <PlanBanner />
        {data.history && <NewerRun history={data.history} />}
        <Summary />
        <Contents />
        <Changes />
        {data.history && <History history={data.history} objectives={live ? data.instance.objectives : []} />}
        <Funded />
        <Why />
        <Safety />
        <Gain />
        <Resources />
        <Budget />
        <Interactions />
        <Alternatives />
        <Front />
        <Weights />
        <Method />
        <Understood />
      </main>
    </PageContext.Provider>
  );
}

function plansOf({ instance, plans: packed }: ReportData): Omit<Page, "data" | "plan" | "live" | "view" | "change"> {
  const constraints = constraintsOf(instance);
  const evaluate = evaluatorOf(instance, constraints);
  const plans: Plan[] = [];
  const build = (index: number): Plan => {
    const funded = unpack(decodeBits(packed[index].funded), instance.projects.length);
    return { ...evaluate(funded), index, funded };
  };
  const indexOf = projectIndex(instance);
  const nameOf = (id: string): string => labelOf(instance.projects[indexOf(id)] ?? { id });
  const points = packed.map(({ values }) => pointOf(instance, values));
  return {
    constraints,
    criteria: criteriaOf(instance),
    points,
    indexOf,
    nameOf,
    planAt: (index) => (plans[index] ??= build(index)),
  };
}
