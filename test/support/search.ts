import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { pack } from "../../core/model/portfolio.ts";
import { State } from "../../core/model/state.ts";
import { compiled } from "../../core/run/compiled.ts";
import { Pricer } from "../../core/search/pricer.ts";
import { valid } from "./instances.ts";

/** A state that funds these projects, with the direction of the instance's own weights. */
export function stateOf(input, ids = [], choices = {}) {
  const instance = valid(input);
  const { problem, criteria } = compiled(instance);
  const state = new State(problem);
  state.load(pack(fundedOf(instance, ids, choices)));
  const direction = new Pricer(state, criteria).price(criteria.weight);
  const facts = () => evaluatorOf(instance)(state.on.subarray(0, problem.decisionCount));
  return { instance, problem, criteria, state, direction, facts };
}
