import type { JSX } from "preact";
import { folded } from "../../../core/input/sheet.ts";
import { amountOf, type Instance, labelOf } from "../../../core/instance/instance.ts";
import { reasonInWords } from "../../../core/run/wording.ts";
import { usePage } from "../context.ts";
import { Difference } from "./Difference.tsx";
import { amountColumn, type Column } from "./Table.tsx";

const haystacks = new WeakMap<Instance, string[]>();

/** The projects, by index, that hold every word of the query in their id, name or groups. */
export function matching(instance: Instance, query: string = ""): number[] {
  const all = [...instance.projects.keys()];
  const words = query.split(/\s+/).filter(Boolean).map(folded);
  if (words.length === 0) return all;
  const texts =
    haystacks.get(instance) ??
    instance.projects.map(({ id, name, groups }) => folded([id, name, ...Object.values(groups ?? {})].join("|")));
  haystacks.set(instance, texts);
  return all.filter((j) => words.every((word) => texts[j].includes(word)));
}

export function Search({ label, viewKey }: { label: string; viewKey: string }): JSX.Element {
  const { view, change } = usePage();
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="search"
        placeholder="Name, id or group"
        value={view[viewKey] ?? ""}
        onInput={(event) => change({ [viewKey]: event.currentTarget.value })}
      />
    </label>
  );
}

export function nameColumn({ projects }: Instance): Column<number> {
  return {
    title: "Project",
    key: (j) => labelOf(projects[j]),
    cell: (j) => (
      <>
        {labelOf(projects[j])}
        <small>
          {[projects[j].status === "mandatory" && "Mandatory", ...Object.values(projects[j].groups ?? {})]
            .filter(Boolean)
            .join(" · ")}
        </small>
      </>
    ),
  };
}

export function costColumns({ projects, resources }: Instance): Column<number>[] {
  return resources.map((resource) => amountColumn<number>(resource, (j) => amountOf(projects[j].costs, resource.id)));
}

/** Why the recommendation decides as it does on a project, and what deciding otherwise would take. */
export function Explanation({ project }: { project: number }): JSX.Element {
  const { data, planAt } = usePage();
  const analysis = data.analysis.projects[project];
  const { flipped, leftOut, reason } = analysis;
  const isSettled = ["mandatory", "excluded", "required", "impossible"].includes(reason);
  const side = planAt(0).funded[project] ? "without" : "with";
  return (
    <>
      {reasonInWords(analysis)}
      {flipped && (
        <details>
          <summary>The best plan found {side} it</summary>
          <Difference add={flipped.add} drop={flipped.drop} from={data.plans[0].values} to={flipped.values} />
        </details>
      )}
      {!flipped && !isSettled && (
        <small>
          {leftOut ? `The best plan ${side} it was not worked out.` : `No workable plan ${side} it was found.`}
        </small>
      )}
    </>
  );
}
