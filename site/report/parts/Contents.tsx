import type { JSX } from "preact";
import { usePage } from "../context.ts";

export function Contents(): JSX.Element {
  const { plans, instance } = usePage().data;
  const entries = Object.entries({
    projects: "Funded projects",
    why: "Why not mine?",
    safe: "Safe choices",
    gain: "What we gain",
    resources: "Resource usage",
    budget: "More or less money",
    interactions: "Synergies",
    alternatives: plans.length > 1 && "Alternatives",
    weights: instance.objectives.length > 1 && "Other priorities",
    method: "Method",
  }).filter(([, title]) => title);
  // With scripts on, the hash holds the view, so a link must scroll without replacing it.
  const go = (event: Event, id: string): void => {
    event.preventDefault();
    document.getElementById(id)?.focus({ preventScroll: true });
    document.getElementById(id)?.scrollIntoView();
  };
  return (
    <nav aria-label="Sections" class="screen">
      {entries.map(([id, title]) => (
        <a href={`#${id}`} onClick={(event) => go(event, id)}>
          {title}
        </a>
      ))}
    </nav>
  );
}
