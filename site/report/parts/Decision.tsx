import type { JSX } from "preact";
import { treatmentOf } from "../../../core/view/projects.ts";
import { usePage } from "../context.ts";

/** Whether the plan on show funds a project, when and how, and whether that is a change from today's plan. */
export function Decision({ project }: { project: number }): JSX.Element {
  const page = usePage();
  const { state, label, isOverridden, isChange, today } = treatmentOf(page, page.plan, project);
  const isFunded = page.plan.funded[project] === 1;
  return (
    <>
      <span class={state === "done" ? "tag done" : isFunded ? "tag yes" : "tag"}>{label}</span>
      {isOverridden && <small class="unbroken override">By an override</small>}
      {isChange && <small class="unbroken">{isFunded ? "New to the plan" : "In today's plan"}</small>}
      {today && <small>Today: {today}</small>}
    </>
  );
}
