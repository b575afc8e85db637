// Funding in order of merit by trying every portfolio, straight from the definitions and not from `core/merit`.
import { choiceOf, decisionsOf, decisionsOfProject } from "../../core/model/decisions.ts";
import { everyPortfolio } from "../support/claims.ts";

const sum = (amounts) => [amounts ?? 0].flat().reduce((total, amount) => total + amount, 0);
const near = (a, b) => a === b || Math.abs(a - b) <= 1e-10 * Math.max(Math.abs(a), Math.abs(b), 1e-3);

function compare(a, b) {
  const at = a.findIndex((each, k) => (typeof each === "string" ? each !== b[k] : !near(each, b[k])));
  return at < 0 ? 0 : a[at] < b[at] ? -1 : 1;
}

function keyOf({ objectives, resources: [{ id: first }], preferences, periods = [] }, project, option, end) {
  const { chance = 1 } = project;
  const part = typeof chance === "string" ? parseFloat(chance) / 100 : chance;
  const signed = ({ id, goal }) =>
    (goal === "min" ? -1 : 1) * part * (project.values[id] + (option?.values?.[id] ?? 0));
  const merit = sum(objectives.map((each) => each.weight * signed(each))) / sum(objectives.map(({ weight }) => weight));
  const left = (item) => sum([item?.costs?.[first] ?? 0].flat().slice(project.underway?.elapsed ?? 0));
  const running =
    ((project.recurring?.[first] ?? 0) + (option?.recurring?.[first] ?? 0)) * Math.max(0, periods.length - end);
  const cost = Number((left(project) + left(option) + running).toFixed(10));
  const forMoney = preferences.rule === "valueForMoney" ? [cost > 0 ? -merit / cost : -1e300] : [];
  const heaviestFirst = objectives.toSorted((a, b) => b.weight - a.weight);
  return [...forMoney, -merit, ...heaviestFirst.map((each) => -signed(each)), cost, project.id];
}

function orderOf(instance) {
  const decisions = decisionsOf(instance);
  const entrants = instance.projects.flatMap((project, j) => {
    const own = decisionsOfProject(decisions, j);
    const ways = own.map((decision) => {
      const earliest = own.find((other) => decisions.optionOf[other] === decisions.optionOf[decision]);
      const option = project.options?.find(({ id }) => id === choiceOf(instance, decisions, decision).option);
      return { decision, key: keyOf(instance, project, option, decisions.endOf[earliest]) };
    });
    return project.status === "done" ? [] : { j, project, ways: ways.sort((a, b) => compare(a.key, b.key)) };
  });
  return entrants.sort((a, b) => compare(a.ways[0].key, b.ways[0].key));
}

/** Undefined where no portfolio is feasible. */
export function byMerit(instance, all = everyPortfolio(instance)) {
  const order = orderOf(instance);
  let plans = all.filter(({ feasible }) => feasible);
  let withMoney = all.filter(
    ({ broken, defied }) => defied.length === 0 && broken.every(({ source }) => source.kind === "resource"),
  );
  let line;
  if (plans.length === 0) return undefined;
  for (const { j, project, ways } of order) {
    const decisions = ways.map(({ decision }) => decision);
    const tried =
      line !== undefined && instance.preferences.atLine === "stop" ? [-1, ...decisions] : [...decisions, -1];
    const way = tried.find((each) => plans.some(({ taken }) => taken[j] === each));
    if (line === undefined && way < 0 && withMoney.some(({ taken }) => taken[j] >= 0)) line = project.id;
    [plans, withMoney] = [plans, withMoney].map((some) => some.filter(({ taken }) => taken[j] === way));
  }
  const [plan] = plans;
  const listed = order.flatMap(({ project }) => (project.status === "excluded" ? [] : project.id));
  return { plan, order: listed, reserve: listed.filter((id) => !plan.projects.includes(id)), line };
}
