import { type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { ReadOptions } from "../../../core/input/options.ts";
import type { PreviewColumn } from "../../../core/input/preview.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import type { State } from "../state.ts";
import type { ConditionFlag } from "./conditions.ts";

/** A condition that has its column but leaves out, or marks, no row yet. The options cannot say that. */
export interface Draft {
  flag: ConditionFlag;
  column: PreviewColumn;
}

/** What each part of the set-up screen works on. */
export interface Editor extends Pick<State, "options" | "understood"> {
  edit: (options: ReadOptions) => void;
  instance?: Instance;
  /** None for a JSON file. */
  columns: PreviewColumn[];
  drafts: Draft[];
  setDrafts: (drafts: Draft[]) => void;
}

export const EditorContext: Context<Editor> = createContext(undefined as unknown as Editor);

export function useEditor(): Editor {
  return useContext(EditorContext);
}
