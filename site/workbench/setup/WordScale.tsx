import type { JSX } from "preact";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { wordKey } from "../../../core/input/table/scales.ts";
import { titleOf } from "../changes/columns.ts";
import { numbering, wordNumbersOf } from "../changes/objectives.ts";
import { Entry } from "../controls/Entry.tsx";
import { amountIn } from "../controls/typed-amount.ts";
import { useEditor } from "./editor.ts";

/** A number for each word of a column. A common ladder's numbers stand until one of them is changed. */
export function WordScale({ column }: { column: PreviewColumn }): JSX.Element {
  const editor = useEditor();
  const numbers = wordNumbersOf(editor, column);
  const words = (column.words ?? []).toSorted((a, b) => (b.number ?? 0) - (a.number ?? 0));
  return (
    <div class="words">
      {words.map(({ text }) => (
        <Entry
          key={text}
          label={text}
          fullLabel={`Number for ${text} in ${titleOf(column)}`}
          value={numbers.get(wordKey(text))?.number}
          parse={amountIn}
          onCommit={(number) => editor.act(numbering(column, text, number))}
        />
      ))}
    </div>
  );
}
