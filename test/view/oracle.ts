// A plan's figures by the plain evaluator alone, for holding the outputs against.
import { constraintsOf } from "../../core/model/constraints.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { usageRows } from "../../core/model/describe.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { underScenario } from "../../core/model/scenario.ts";

export const sum = (amounts) => amounts.reduce((total, amount = 0) => total + amount, 0);

/** Every plan that a reader can pick, in the report's order, straight from `result.json`. */
export function pickablePlans({ instance, front, analysis, scenarios = [], stakeholders = [], compromise }) {
  const pool = analysis.pool.map(({ add, drop, choices }) => ({
    projects: [...front[0].projects.filter((id) => !drop.includes(id)), ...add],
    choices: { ...front[0].choices, ...choices },
  }));
  const own = (plan) => figuresOf(instance, plan);
  return [
    ...[...front, ...pool].map(own),
    ...scenarios.flatMap(({ recommendation }, at) =>
      recommendation ? figuresOf(underScenario(instance, instance.scenarios[at]), recommendation) : [],
    ),
    ...[...stakeholders.map(({ best }) => best), ...(compromise ? [compromise] : [])].map(own),
  ];
}

function figuresOf(instance, { projects, choices }) {
  const evaluate = (under, ids = projects) => evaluatorOf(under)(fundedOf(under, ids, choices));
  const whole = evaluate(instance);
  const apart = { ...instance, interactions: [] };
  // With a limit in every period, the evaluator gives every resource's use by period.
  const timed = (under) => ({
    ...under,
    resources: under.resources.map((each) => ({ ...each, max: under.periods?.map(() => 0), min: undefined })),
    shares: [],
  });
  const alone = (project) => {
    const only = { ...apart, projects: [project], rules: [], shares: [], overrides: [] };
    return evaluate(instance.periods ? timed(only) : only);
  };
  return {
    instance,
    ...whole,
    byPeriod: instance.periods && evaluate(timed(instance)).usageByPeriod,
    limits: usageRows(instance, constraintsOf(instance), whole.activities),
    /** What each project adds on its own. One that is done adds its running costs. */
    parts: Object.fromEntries(instance.projects.map((project) => [project.id, alone(project)])),
    shared: (id) => whole.usage[id] - evaluate(apart).usage[id],
  };
}
