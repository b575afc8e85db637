// SST's sources import these, but its platform folder installs no types for them.
declare module "archiver";
declare module "bun" {
  export type Shell = unknown;
}
