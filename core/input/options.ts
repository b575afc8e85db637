import * as v from "valibot";

const text = v.optional(v.string());
const texts = v.optional(v.array(v.string()));

export const readOptionsSchema = v.object({
  encoding: text,
  decimal: text,
  sheet: text,
  id: text,
  name: text,
  limit: texts,
  maximize: texts,
  minimize: texts,
});

/** How to read a file, in the words of the command line's flags: `limit` holds "COLUMN=AMOUNT", and so on. */
export type ReadOptions = v.InferOutput<typeof readOptionsSchema>;

export function namesColumns({ id, name, limit = [], maximize = [], minimize = [] }: ReadOptions): boolean {
  return id !== undefined || name !== undefined || limit.length + maximize.length + minimize.length > 0;
}
