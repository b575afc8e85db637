/**
 * What each step costs, in units of about one array entry read or written: one to two nanoseconds. Budgets count this work
 * and never the clock, so that a run repeats on any machine. The figures are fitted to profiles. Changing one changes results.
 */
export const WORK = {
  // State
  toggle: 6,
  rowEntry: 3,
  membership: 2,
  rowScan: 2,
  violationChange: 4,
  fitEntry: 4,
  snapshot: 200,
  // Moves
  sortStep: 10,
  rounding: 100,
  moveTrial: 8,
  chainLink: 10,
  logicEntry: 2,
  mendEntry: 4,
  tableFlip: 10,
  tableMembership: 6,
  tableEntry: 2,
  penaltyRow: 15,
  sweepDecision: 6,
  shortlistDecision: 7,
  shortlistPlace: 10,
  flipPassDecision: 6,
  swapDrop: 10,
  swapAdd: 3,
  draw: 10,
  nearness: 10,
  nearnessObjective: 8,
  // The swarm
  flight: 2000,
  flightDecision: 24,
  positionDecision: 14,
  rankPair: 40,
  rankPairObjective: 8,
  // The archive
  coverQuery: 60,
  beaterQuery: 40,
  comparison: 6,
  comparisonObjective: 2,
  admission: 800,
  thinningPair: 8,
  sortedMember: 400,
  // Prices
  weighEntry: 2,
  lpEntry: 3,
  // The knapsack core
  core: 5000,
  coreDecision: 10,
  coreMove: 300,
  coreEntry: 20,
  coreStep: 10,
  coreChoice: 600,
  tree: 1500,
  treeEntry: 4,
  treeLevel: 22,
  treeNode: 12,
  treeSubset: 10,
  // Exact methods. The provers count in units of their own.
  provers: 0.6,
  subproblemEntry: 700,
  milp: 4e6,
  milpEntry: 3000,
  milpIteration: 35_000,
  milpIterationEntry: 45,
  // The reducer
  reversalDecision: 6,
  poolPair: 2,
  poolOverhead: 200,
} as const;
