import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { Budget } from "../sections/Budget.tsx";
import { Limits } from "../sections/Limits.tsx";
import { Spending } from "../sections/Spending.tsx";
import { spendingOf } from "../../../core/view/groups.ts";

export function Resources(): JSX.Element {
  const page = usePage();
  return (
    <>
      <Limits id="resources" most={Infinity} />
      <div class="halves">
        {spendingOf(page, page.plan).map((split, at) => (
          <Spending id={`spending-${at + 1}`} {...split} most={10} />
        ))}
      </div>
      <Budget />
    </>
  );
}
