export interface Options {
  paths: string[];
  seeds?: number[];
  quick: boolean;
  /** Passed on to `outrank run`. */
  flags: string[];
}
