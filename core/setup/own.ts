import * as v from "valibot";
import { type Fields, isFields, listIn } from "./apply/draft.ts";
import type { Setup } from "./setup.ts";

/** The file has not been validated, so a key that is malformed is passed over here. */
function ifValid<Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> {
  return v.fallback(v.optional(schema), undefined);
}

const measure = v.object({
  id: v.string(),
  name: ifValid(v.string()),
  unit: ifValid(v.string()),
  max: ifValid(v.union([v.number(), v.array(v.optional(v.number()))])),
  escalation: ifValid(v.union([v.number(), v.string()])),
  pricesOf: ifValid(v.string()),
  totalOf: ifValid(v.string()),
  goal: ifValid(v.picklist(["max", "min"])),
  weight: ifValid(v.number()),
  target: ifValid(v.number()),
});

export type OwnMeasure = v.InferOutput<typeof measure>;

/**
 * The setup that a file carries in itself: in its describing rows, its other sheets, its META section or its JSON. The user's
 * goes on top of it. The two stay apart, since a saved setup must not overrule what the next export says for itself.
 */
export interface OwnSetup extends Pick<Setup, "periods"> {
  resources: OwnMeasure[];
  objectives: OwnMeasure[];
  /** A row of the table gives the periods, so the user's setup cannot name others. */
  hasFixedPeriods?: boolean;
}

export const NO_OWN_SETUP: OwnSetup = { resources: [], objectives: [] };

/** From anything in the shape of an instance. */
export function ownSetupIn(data: unknown): OwnSetup {
  const { periods, resources, objectives }: Fields = isFields(data) ? data : {};
  const measuresIn = (list: unknown): OwnMeasure[] =>
    listIn(list).flatMap((entry) => (v.is(measure, entry) ? v.parse(measure, entry) : []));
  return {
    ...(v.is(v.array(v.string()), periods) && { periods }),
    resources: measuresIn(resources),
    objectives: measuresIn(objectives),
  };
}
