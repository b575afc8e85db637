import { labelOf } from "../instance/instance.ts";
import { type Finding, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";

/**
 * Time may overtake a scenario: its lists may be for other periods, or its projects may have gone. That is no reason to refuse
 * a plan that `wasRolled`, so such a scenario is left out, and its faults become warnings.
 */
export function withoutOutdated(
  input: InstanceInput,
  faults: Finding[],
  wasRolled: boolean,
): { input: InstanceInput; errors: Finding[]; warnings: Finding[] } {
  const { scenarios = [], pastPeriods, search } = input;
  const ofScenarios =
    wasRolled && search?.roll && pastPeriods ? faults.filter(({ path }) => path[0] === "scenarios") : [];
  if (ofScenarios.length === 0) return { input, errors: faults, warnings: [] };
  const outdated = new Set(ofScenarios.map(({ path }) => path[1]));
  return {
    input: { ...input, scenarios: scenarios.filter((_, i) => !outdated.has(i)) },
    errors: faults.filter((fault) => !ofScenarios.includes(fault)),
    warnings: ofScenarios.map((fault) => ({
      ...fault,
      code: "outdatedScenario",
      message: `The scenario ${quote(labelOf(scenarios[Number(fault.path[1])]))} is out of date, so it was left out. ${fault.message}`,
    })),
  };
}
