import { type Instance, labelOf } from "../../instance/instance.ts";
import { listOf, quote } from "../../instance/message.ts";
import { cappingRows, forcingRows } from "../../milp/counting.ts";
import { linear, type Row } from "../../milp/milp.ts";
import { type Decisions, decisionsOfProject, projectIndex } from "../../model/decisions.ts";
import { bandsOf } from "../../model/rules.ts";
import type { Named, NamedRow } from "./types.ts";

/**
 * A column for each interaction, and the rows that make it 1 exactly when the interaction is active. Most are active from
 * some number of funded members up. Any other is [at least min are funded] − [at least max + 1 are], with a flag for each.
 */
export function interactionParts(instance: Instance, decisions: Decisions): { columns: Named[]; rows: NamedRow[] } {
  const { projects, interactions } = instance;
  const indexOf = projectIndex(instance);
  const flags: Named[] = [];
  const rows: NamedRow[] = [];
  const columns = bandsOf(instance).map(({ projects: ids, min, max }, i): Named => {
    const interaction = interactions[i];
    const [name, column] = [`y${i + 1}`, decisions.count + i];
    const members = ids.map((id) => decisionsOfProject(decisions, indexOf(id)));
    const labels = listOf(ids.map((id) => quote(labelOf(projects[indexOf(id)]))));
    const enough = (needed: number): string => `at least ${needed} of ${labels} ${needed === 1 ? "is" : "are"} funded`;
    let count = 0;
    const add = (meaning: string, some: Row[]): void => {
      for (const row of some)
        rows.push({ name: `interaction${i + 1}_${++count}`, meaning, interaction, ...sided(row) });
    };
    const hold = (flagName: string, flag: number, needed: number): void => {
      add(`${flagName} is 1 only if ${enough(needed)}`, cappingRows(members, needed, flag));
      add(`${flagName} is 1 whenever ${enough(needed)}`, forcingRows(members, needed, flag));
    };
    const isOpen = (needed: number): boolean => needed >= 1 && needed <= members.length;

    if (isOpen(min) && max >= members.length) hold(name, column, min);
    else {
      const sum = linear([column], [1]);
      let bound = 0;
      for (const [suffix, needed, sign] of [["enough", min, 1] as const, ["over", max + 1, -1] as const]) {
        if (needed <= 0) bound += sign;
        if (!isOpen(needed)) continue;
        const flag = decisions.count + interactions.length + flags.length;
        flags.push({ name: `${name}_${suffix}`, meaning: `1 if ${enough(needed)}`, interaction });
        hold(`${name}_${suffix}`, flag, needed);
        sum.columns.push(flag);
        sum.values.push(-sign);
      }
      const meaning =
        sum.columns.length > 1
          ? `${name} is 1 exactly when ${min} to ${max} of ${labels} are funded`
          : `${name} is ${bound}, whatever is funded`;
      add(meaning, [{ min: bound, sum, max: bound }]);
    }
    return { name, meaning: `1 if the interaction ${quote(labelOf(interaction))} is active`, interaction };
  });
  return { columns: [...columns, ...flags], rows };
}

function sided({ min, sum: { columns, values }, max }: Row): Omit<NamedRow, keyof Named> {
  return {
    columns,
    values,
    relation: min === max ? "=" : max < Infinity ? "<=" : ">=",
    bound: max < Infinity ? max : min,
  };
}
