import type { JSX } from "preact";
import { splitsOf } from "../../../core/view/groups.ts";
import { usePage } from "../context.ts";
import { Budget } from "../sections/Budget.tsx";
import { Limits } from "../sections/Limits.tsx";
import { Spending } from "../sections/Spending.tsx";

export function Resources(): JSX.Element {
  const page = usePage();
  return (
    <>
      <Limits id="resources" most={Infinity} />
      <div class="halves">
        {splitsOf(page.plan).map((split, at) => (
          <Spending id={`spending-${at + 1}`} {...split} most={10} />
        ))}
      </div>
      <Budget />
    </>
  );
}
