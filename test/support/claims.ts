import { isMet } from "../../core/model/constraint.ts";
import { constraintsOf } from "../../core/model/constraints.ts";
import { choiceOf, decisionsOf, decisionsOfProject } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { criteriaOf, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { beats, dominates, relation } from "../../core/preference/relations.ts";

/**
 * Every way to decide the projects, feasible or not, by the plain evaluator in exact decimals. `isOpen` may narrow a project's
 * choices, where undefined leaves it out.
 */
export function everyPortfolio(instance, isOpen = (_project, _choice) => true) {
  const [decisions, evaluate] = [decisionsOf(instance), evaluatorOf(instance)];
  const waysOf = (project, j) =>
    [-1, ...decisionsOfProject(decisions, j)].filter((one) =>
      isOpen(project, one < 0 ? undefined : choiceOf(instance, decisions, one)),
    );
  const choices = instance.projects
    .map(waysOf)
    .reduce((partial, ways) => partial.flatMap((taken) => ways.map((one) => [...taken, one])), [[]]);
  return choices.map((taken) => {
    const funded = new Uint8Array(decisions.count);
    for (const decision of taken) funded[decision] = 1;
    const evaluation = evaluate(funded);
    return { ...evaluation, taken, funded, point: pointOf(instance, evaluation.values) };
  });
}

/** The names of those statements that do not hold. */
const untrue = (statements) => Object.keys(statements).filter((name) => !statements[name]);

/** What is false in the checks of the recommendation `own`, which is one of `all`. */
export function falseChecks(instance, all, own, { pareto, unbeaten, bound, score }) {
  const criteria = criteriaOf(instance);
  const points = all.filter(({ feasible }) => feasible).map(({ point }) => point);
  const scores = points.map((point) => weightedSum(criteria, point));
  const isBeaten = points.some((point) => beats(criteria, point, own.point));
  const sign = instance.objectives[0].goal === "min" ? -1 : 1;
  return untrue({
    feasible: own.feasible,
    pareto: pareto !== "proved" || !points.some((point) => dominates(criteria, point, own.point)),
    unbeaten: unbeaten === "notRefuted" || isBeaten === (unbeaten === "beaten"),
    bound: criteria.count > 1 ? bound === undefined : points.every(([total]) => total <= sign * bound),
    "score.recommended": score.recommended === weightedSum(criteria, own.point),
    "score.bound": Math.max(...scores) <= score.bound,
    "score.best": scores.includes(score.best) && score.best >= score.recommended,
  });
}

/** The projects whose reason is false, each with that reason. */
export function falseReasons(instance, all, own, projects) {
  const criteria = criteriaOf(instance);
  const isPreferred = ({ feasible, point }) =>
    feasible && ["strict", "weak", "kPreference"].includes(relation(criteria, point, own.point));
  const isOverrun = ({ source, max }, activity) => source.kind === "resource" && !isMet({ max }, activity);
  const constraints = constraintsOf(instance);
  const onlyOverruns = ({ activities }) =>
    constraints.every((each, row) => isMet(each, activities[row]) || isOverrun(each, activities[row]));
  return projects.flatMap(({ reason }, j) => {
    const isFunded = own.taken[j] >= 0;
    const reversed = all.filter(({ taken }) => taken[j] >= 0 !== isFunded);
    const alone = reversed.filter(({ taken }) =>
      taken.every((decision, other) => other === j || decision === own.taken[other]),
    );
    const [isPossible, fits] = [reversed, alone].map((list) => list.some(({ feasible }) => feasible));
    const { id, status, underway } = instance.projects[j];
    const isOverridden = instance.overrides?.some(({ project }) => project === id) && status !== "done";
    const holds = {
      done: status === "done",
      overridden: isOverridden,
      underway: underway && isFunded && !isOverridden,
      mandatory: status === "mandatory" && !isOverridden,
      excluded: status === "excluded" && !isOverridden,
      required: isFunded && !isPossible,
      impossible: !isFunded && !isPossible,
      chosen: isFunded && isPossible && !alone.some(isPreferred),
      noGain: !isFunded && fits && !alone.some(isPreferred),
      displaced: !isFunded && !fits && alone.some(onlyOverruns),
      blocked: !isFunded && !alone.some(onlyOverruns),
      // It claims nothing, but on plans this small it has only one excuse.
      undetermined: alone.some(isPreferred),
    }[reason];
    return holds ? [] : `${id} ${reason}`;
  });
}

/** Whether some way to decide the projects meets all the demands. A status is read as the decision that it fixes. */
export function canMeet({ constraints, fixed }, all, demands) {
  const meets = ({ funded, activities }, { project, row, side }) =>
    side ? isMet({ [side]: constraints[row][side] }, activities[row]) : funded[project] === fixed[project];
  return all.some((portfolio) => demands.every((demand) => meets(portfolio, demand)));
}
