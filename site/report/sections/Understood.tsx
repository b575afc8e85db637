import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { listOf } from "../../../core/instance/message.ts";
import { totalOf } from "../../../core/model/ledger.ts";
import { spentResources } from "../../../core/model/outlays.ts";
import { escalationInWords, statedNeedInWords } from "../../../core/view/money-words.ts";
import { describeCounts, describeFormat } from "../../../core/view/reading.ts";
import { usePage } from "../context.ts";
import { Section } from "../parts/Section.tsx";

export function Understood(): JSX.Element {
  const { instance, reading } = usePage().data;
  const { projects, objectives } = instance;
  const resources = spentResources(instance);
  const totals = [
    ...resources.map((each) => `${labelOf(each)} ${statedNeedInWords(instance, each)}`),
    ...objectives.map((each) => `${labelOf(each)} ${formatAmount(totalOf(projects, "values", each.id), each.unit)}`),
  ];
  const prices = resources.flatMap((each) => {
    const escalation = escalationInWords(instance, each);
    return escalation ? `The cost in ${labelOf(each)} ${escalation}` : [];
  });
  const roles = [...new Set(reading?.columns.map(({ role }) => role))];
  const rows = [
    ["Counts", describeCounts(instance)],
    ["All projects together", totals.join("; ")],
    ...prices.map((text) => ["Prices", text]),
    ...(reading ? [["Read as", describeFormat(reading)]] : []),
    ...roles.map((role) => [
      `Columns: ${role}`,
      listOf(reading?.columns.flatMap((column) => (column.role === role ? column.name : [])) ?? [], 40),
    ]),
    ...(reading?.skipped ?? []).map(({ where, message }) => ["Skipped", where ? `${where}, ${message}` : message]),
  ];
  return (
    <Section id="understood" title="What was read from the file">
      <dl class="pairs">
        {rows.map(([term, text]) => (
          <>
            <dt>{term}</dt>
            <dd>{text}</dd>
          </>
        ))}
      </dl>
    </Section>
  );
}
