import { evaluatorOf } from "../../core/model/evaluate.ts";
import { credibility } from "../../core/preference/credibility.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { dominates, relation } from "../../core/preference/relations.ts";

/** Every feasible portfolio, by the plain evaluator. */
export function allFeasible(instance) {
  const evaluate = evaluatorOf(instance);
  return Array.from({ length: 2 ** instance.projects.length }, (_, mask) => {
    const funded = instance.projects.map((_project, j) => (mask >> j) & 1);
    const evaluation = evaluate(funded);
    return { ...evaluation, funded, point: pointOf(instance, evaluation.values) };
  }).filter(({ feasible }) => feasible);
}

/** The front of some portfolios, straight from the definitions. */
export function frontOf(instance, portfolios) {
  const criteria = criteriaOf(instance);
  const burden = ({ usage, projects }) => [...Object.values(usage), projects.length];
  const lighter = (a, b) =>
    burden(a)
      .map((amount, at) => amount - burden(b)[at])
      .find(Boolean) ?? 0;
  const distinct = [...Map.groupBy(portfolios, ({ values }) => JSON.stringify(values)).values()].map(
    (twins) => twins.sort(lighter)[0],
  );
  const pareto = distinct.filter((x) => !distinct.some((y) => dominates(criteria, y.point, x.point)));
  const count = (set, x, kinds) =>
    set.filter((y) => y !== x && kinds.includes(relation(criteria, y.point, x.point))).length;
  const counted = pareto.map((x) => Object.assign(x, { strict: count(pareto, x, ["strict"]) }));
  const fewest = Math.min(...counted.map(({ strict }) => strict));
  const front = counted.filter(({ strict }) => strict === fewest);
  const flow = (x) =>
    front.reduce(
      (sum, y) => sum + credibility(criteria, x.point, y.point) - credibility(criteria, y.point, x.point),
      0,
    );
  const flows = front.map(flow);
  return front.map((x, at) => ({
    ...x,
    weak: count(front, x, ["weak", "kPreference"]),
    flowRank: flows.filter((other) => other > flows[at] + 1e-9).length,
  }));
}

/** What must agree between two fronts. Which of two full twins is kept is free. */
export function essence(front) {
  return front
    .map(({ values, usage, projects, strict, weak, flowRank }) =>
      JSON.stringify([values, usage, projects.length, strict, weak, flowRank]),
    )
    .sort();
}
