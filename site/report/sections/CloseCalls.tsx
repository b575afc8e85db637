import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { Link, ProjectLink } from "../parts/Link.tsx";
import { Section } from "../parts/Section.tsx";
import { isArbitrary, Why } from "../parts/Why.tsx";
import { closeness } from "../reversal.ts";

const MOST = 4;
/** Of thousands, only those whose reversal scores highest are weighed, so that the page opens quickly. */
const MOST_WEIGHED = 300;

/** The rejected projects that came nearest to a place in the recommendation. */
export function CloseCalls(): JSX.Element | null {
  const page = usePage();
  const { funded } = page.planAt(0);
  const said = new Set<string>();
  const nearest = page.data.analysis.projects
    .flatMap((project, j) =>
      funded[j] || isArbitrary(project)
        ? []
        : { id: project.id, j, score: project.flipped ? page.score(project.flipped.values) : -Number.MAX_VALUE },
    )
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_WEIGHED)
    .flatMap(({ id, j }) => (page.reversalOf(j) ? { id, j, margin: closeness(page, j) } : []))
    .sort((a, b) => a.margin - b.margin || a.j - b.j)
    // A project that an earlier one's reason already brings in is not told again.
    .filter(({ id, j }) => !said.has(id) && page.reversalOf(j)?.simplest.add.every((other) => said.add(other)))
    .slice(0, MOST);
  if (nearest.length === 0) return null;
  return (
    <Section
      id="close"
      title="Nearest to a place in the recommendation"
      more={
        <Link to={{ view: "projects", only: "unfunded", q: "", at: "table" }}>
          Every project that is left out, and why
        </Link>
      }
    >
      <ul class="cases">
        {nearest.map(({ id, j }) => (
          <li>
            <h3>
              <ProjectLink id={id} />
            </h3>
            <Why project={j} />
          </li>
        ))}
      </ul>
    </Section>
  );
}
