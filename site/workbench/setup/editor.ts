import { type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { PreviewColumn } from "../../../core/input/preview.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import type { State } from "../state.ts";
import type { ConditionFlag } from "./conditions.ts";

/** A condition that has its column but leaves out, or marks, no row yet. The options cannot say that. */
export interface Draft {
  flag: ConditionFlag;
  column: PreviewColumn;
}

/** The options, and the columns that they speak of. A JSON file has none. */
export interface Reading {
  options: ReadOptions;
  columns: PreviewColumn[];
}

/** What each part of the set-up screen works on. */
export interface Editor extends Reading, Pick<State, "understood"> {
  edit: (options: ReadOptions) => void;
  instance?: Instance;
  drafts: Draft[];
  setDrafts: (drafts: Draft[]) => void;
}

export const EditorContext: Context<Editor> = createContext(undefined as unknown as Editor);

export function useEditor(): Editor {
  return useContext(EditorContext);
}
