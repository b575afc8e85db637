import type { JSX } from "preact";
import { formatAmount } from "../../../core/instance/amounts.ts";
import { labelOf } from "../../../core/instance/instance.ts";
import { totalOf } from "../../../core/model/ledger.ts";
import { heading } from "../../../core/view/format.ts";
import { useEditor } from "./editor.ts";

const MOST_SHOWN = 100;

/** In place of the preview, for a file that has no table. */
export function ProjectList(): JSX.Element | null {
  const { instance } = useEditor();
  if (!instance) return null;
  const { projects, resources, objectives } = instance;
  const measures = [
    ...resources.map((each) => ["costs", each] as const),
    ...objectives.map((each) => ["values", each] as const),
  ];
  return (
    <>
      {projects.some(({ options }) => options) && <p class="note">A project with options shows its largest amounts.</p>}
      <div class="scroll" role="group" aria-label="Projects" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Project</th>
              {measures.map(([, measure]) => (
                <th class="number">{heading(measure)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {projects.slice(0, MOST_SHOWN).map((project) => (
              <tr>
                <th scope="row">{labelOf(project)}</th>
                {measures.map(([field, { id }]) => (
                  <td class="number">{formatAmount(totalOf([project], field, id))}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {projects.length > MOST_SHOWN && <p class="more">Showing the first {MOST_SHOWN}.</p>}
    </>
  );
}
