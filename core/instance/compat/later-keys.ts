import type { Instance } from "../instance.ts";

/**
 * An instance as releases up to 01b5a87 stored it: without the keys in which the reader has since recorded how it read a
 * table. They change no plan, so an instance that has gained them still asks the same question.
 */
export function withoutLaterKeys({ rowIds: _rowIds, ...instance }: Instance): Instance {
  return { ...instance, resources: instance.resources.map(({ totalOf: _totalOf, ...resource }) => resource) };
}
