import * as fc from "fast-check";

// PROPERTY_SEED explores other cases; a failure prints the seed that repeats it.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 20_160_724) });
