import { describe, expect, test } from "vitest";
import { leadInWords, leadOf } from "../../bench/race/lead.ts";
import { readHighsLog, readScipLog, type Sample } from "../../bench/race/logs.ts";

const HIGHS_START = `
105 rows, 500 cols, 1000 nonzeros 0s
Src  Proc. InQueue |  Leaves   Expl. | BestBound       BestSol              Gap |   Cuts   InLp Confl. | LpIters     Time

         0       0         0   0.00%   -inf            inf                  inf        0      0      0         0     0.0s
`;
const HIGHS_PLANS = `
 J       0       0         0   0.00%   -inf            310                Large        0      0      0         0     0.1s
         0       0         0   0.00%   190.5           310               38.55%        0      0      7       134     0.2s
86.2% inactive integer columns, restarting
 T     120k     14      5100  41.50%   192.25          195.5              1.66%     1127     47    343     1469k    12.7s
`;
const highsReport = (status: string, bound: string): string => `
Solving report
  Status            ${status}
  Primal bound      ${bound}
  Gap               0% (tolerance: 0.01%)
  Timing            15.01
                    0.02 (Presolve)
`;

const SCIP_START = `
   (0.0s) probing cycle finished: starting next cycle
 time | node  | left  |mem/heur|  dualbound   | primalbound  |  gap   | compl.
  0.1s|     1 |     0 |  1852k | 2.200000e+02 |      --      |    Inf | unknown
`;
const SCIP_PLANS = `
r 0.4s|     1 |     0 |rounding| 2.200000e+02 |-1.500000e+01 |    Inf | unknown
  0.9s|     1 |     0 |  2032k | 2.100000e+02 |-1.500000e+01 |    Inf | unknown
*12.5s|   310 |    12 |    LP  | 2.100000e+02 | 2.000000e+02 |   5.00%|  40.00%
L 170m|  9000k|    12 |    rens| 2.100000e+02 | 2.050000e+02 |   2.44%|  90.00%
`;
const scipReport = (status: string, seconds: number, bound: string): string => `
SCIP Status        : ${status}
Solving Time (sec) : ${seconds.toFixed(2)}
Primal Bound       : ${bound} (3 solutions)
`;

const samplesOf = (...pairs: [number, number][]): Sample[] =>
  pairs.map(([seconds, objective]) => ({ seconds, objective }));

describe("HiGHS's log", () => {
  test("gives each better plan once, with its time", () => {
    expect(readHighsLog(HIGHS_START + HIGHS_PLANS + highsReport("Time limit reached", "195.5"))).toEqual({
      samples: samplesOf([0.1, 310], [12.7, 195.5]),
      isFinished: false,
    });
  });

  test("gives a plan that only its report has", () => {
    expect(readHighsLog(highsReport("Optimal", "-7"))).toEqual({ samples: samplesOf([15.01, -7]), isFinished: true });
  });

  test("may finish without a plan", () => {
    expect(readHighsLog(HIGHS_START + highsReport("Infeasible", "inf"))).toEqual({ samples: [], isFinished: true });
  });

  test("keeps its plans when it is cut short", () => {
    expect(readHighsLog(HIGHS_PLANS).samples).toHaveLength(2);
  });
});

describe("SCIP's log", () => {
  test("gives each better plan once, with its time in seconds", () => {
    const report = scipReport("solving was interrupted [time limit reached]", 11_000, "+2.05000000000000e+02");
    expect(readScipLog(SCIP_START + SCIP_PLANS + report)).toEqual({
      samples: samplesOf([0.4, -15], [12.5, 200], [10_200, 205]),
      isFinished: false,
    });
  });

  test("gives the plans that are found before its table, and after it", () => {
    const early = "feasible solution found by trivial heuristic after 0.1 seconds, objective value 0.000000e+00";
    const report = scipReport("problem is solved [optimal solution found]", 0.3, "+9.00000000000000e+00");
    expect(readScipLog(early + report)).toEqual({ samples: samplesOf([0.1, 0], [0.3, 9]), isFinished: true });
  });

  test("may finish without a plan", () => {
    const report = scipReport("problem is solved [infeasible]", 0.3, "-1.00000000000000e+20");
    expect(readScipLog(SCIP_START + report)).toEqual({ samples: [], isFinished: true });
  });
});

describe("a solver's lead", () => {
  const rising = samplesOf([1, 190], [2, 202], [5, 220]);
  const max = { sense: "max" } as const;

  test("is that of its best plan when Outrank finished", () => {
    const leads = [0.5, 1.5, 2, 9].map((seconds) => leadInWords(leadOf(rising, { seconds, total: 200 }, max)));
    expect(leads).toEqual(["no plan", "−5.000%", "+1.000%", "+10.000%"]);
  });

  test("is positive for a lower cost, and for a smaller loss", () => {
    expect(leadOf(samplesOf([1, 190]), { seconds: 1, total: 200 }, { sense: "min" })).toBeCloseTo(0.05);
    expect(leadOf(samplesOf([1, -190]), { seconds: 1, total: -200 }, max)).toBeCloseTo(0.05);
  });

  test("undoes the power of ten in the model's objective", () => {
    expect(leadOf(rising, { seconds: 2, total: 2e-6 }, { ...max, power: 8 })).toBeCloseTo(0.01, 9);
  });

  test("has no size where Outrank has no plan, or a total of 0", () => {
    expect(leadInWords(leadOf(rising, { seconds: 2, total: undefined }, max))).toBe("ahead");
    expect(leadInWords(leadOf(samplesOf([1, -3]), { seconds: 2, total: 0 }, max))).toBe("behind");
    expect(leadInWords(leadOf(samplesOf([1, 0]), { seconds: 2, total: 0 }, max))).toBe("0.000%");
  });
});
