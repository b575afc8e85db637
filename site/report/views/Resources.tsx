import type { JSX } from "preact";
import { usePage } from "../context.ts";
import { Budget } from "../sections/Budget.tsx";
import { Limits } from "../sections/Limits.tsx";
import { Spending, spendingOf } from "../sections/Spending.tsx";

export function Resources(): JSX.Element {
  return (
    <>
      <Limits id="resources" most={Infinity} />
      <div class="halves">
        {spendingOf(usePage()).map((split, at) => (
          <Spending id={`spending-${at + 1}`} {...split} most={10} />
        ))}
      </div>
      <Budget />
    </>
  );
}
