// AssemblyScript. The walks over a core's moves. ../listing.ts lays out the memory and calls `begin`, then one of the others.

export { begin } from "./path.as";
export { exchange } from "./exchanges.as";
export { enumerate } from "./enumeration.as";
