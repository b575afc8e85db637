import type { JSX } from "preact";
import { omissionsOf } from "../../../core/view/close-calls.ts";
import { passedOverInWords } from "../../../core/view/yardsticks.ts";
import { usePage } from "../context.ts";
import { Link, ProjectLink } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { Why } from "../parts/Why.tsx";

const MOST = 4;
/** Further projects from the top of the list are named, but their reasons are left to their pages. */
const MOST_EXPLAINED = 3;

/** What a board will ask about first: the top of its own list that is left out, and then the nearest misses. */
export function CloseCalls(): JSX.Element | null {
  const page = usePage();
  const { data, plan, leader } = page;
  const { top, nearest } = omissionsOf(page, plan, MOST);
  const cases = [...top.slice(0, MOST_EXPLAINED), ...nearest].slice(0, MOST);
  if (cases.length === 0) return null;
  const link = (project: number): JSX.Element => <ProjectLink id={data.instance.projects[project].id} />;
  return (
    <Section
      id="close"
      title={top.length > 0 ? passedOverInWords(data, top.length) : `Nearest to a place in ${leader}`}
      more={
        <Link to={{ view: "projects", only: "unfunded", q: "", at: "table" }}>
          Every project that is left out, and why
        </Link>
      }
    >
      {top.length > MOST_EXPLAINED && (
        <p class="note">{top.map(({ project, place }, at) => [at > 0 && "; ", link(project), ` (no. ${place})`])}.</p>
      )}
      <ul class="cases">
        {cases.map(({ project, place }) => (
          <li>
            <h3>
              {link(project)} {top.length > 0 && <span class="tag">{place ? `No. ${place}` : "Next nearest"}</span>}
            </h3>
            <Why project={project} />
          </li>
        ))}
      </ul>
    </Section>
  );
}
