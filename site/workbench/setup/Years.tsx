import type { JSX } from "preact";
import type { ReadOptions } from "../../../core/input/options.ts";
import { Tick } from "../controls/Choice.tsx";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";
import { Fold } from "./Fold.tsx";

function rateIn(text: string): string | undefined {
  const amount = amountIn(text.replace("%", ""));
  return amount === undefined ? undefined : `${amount}%`;
}

export function Years({ proposal }: { proposal: ReadOptions }): JSX.Element {
  const { options, instance, edit } = useEditor();
  const periods = options.periods?.join() ?? instance?.periods?.join();
  return (
    <Fold title="Years" count={options.periods?.length}>
      <p class="note">
        Name the years, and Outrank also chooses when each project starts. Give each year a budget: under its own
        column, or as 100 / 120 / 90 for one column of costs.
      </p>
      <div class="row long">
        <Entry
          label="Years"
          value={periods?.replaceAll(",", ", ")}
          placeholder={proposal.periods?.join().replaceAll(",", ", ") ?? "2027, 2028, 2029"}
          parse={(text) => text.trim().replace(/\s*,\s*/g, ",")}
          onCommit={(typed) => edit({ ...options, periods: [typed] })}
          onClear={() => edit({ ...options, periods: undefined, carryOver: undefined, discount: undefined })}
        />
      </div>
      {periods && (
        <>
          <div class="row">
            <Entry
              label="Value lost for each year of waiting"
              value={options.discount}
              placeholder="6%"
              parse={rateIn}
              advice="Write a percentage, such as 6%."
              onCommit={(discount) => edit({ ...options, discount })}
              onClear={() => edit({ ...options, discount: undefined })}
            />
          </div>
          <Tick
            label="What a year leaves unspent adds to the next"
            isOn={options.carryOver ?? false}
            onChange={(carryOver) => edit({ ...options, carryOver })}
          />
        </>
      )}
    </Fold>
  );
}
