/** The objective of a solver's best plan at some time, by the solver's own clock. */
export interface Sample {
  seconds: number;
  objective: number;
}

export interface Log {
  /** Each new best plan, in order. */
  samples: Sample[];
  /** It reached an optimum, within its default gap, or showed that there is no plan. */
  isFinished: boolean;
}

const SECONDS_IN: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };
/** What SCIP prints as its bound while it has no plan. */
const SCIP_INFINITY = 1e20;

/** A row of progress has the part of the tree explored, the bound and then the best objective. Its time comes last. */
const HIGHS_ROW = /^.*?\d%\s+\S+\s+(\S+)\s.*\s([\d.]+)s\s*$/gm;

export function readHighsLog(text: string): Log {
  const rows = [...text.matchAll(HIGHS_ROW)].map(([, objective, seconds]) => ({
    seconds: Number(seconds),
    objective: Number(objective),
  }));
  // A model that presolving settles may have no rows.
  const last = {
    seconds: numberIn(text, /^\s*Timing\s+(\S+)/m),
    objective: numberIn(text, /^\s*Primal bound\s+(\S+)/m),
  };
  return { samples: improving([...rows, last]), isFinished: /^\s*Status\s+(Optimal|Infeasible)/m.test(text) };
}

/** SCIP's rows have seven significant digits, so a lead that is read from them may be out by 0.00005%. */
export function readScipLog(text: string): Log {
  const samples: Sample[] = [];
  let column = -1;
  for (const line of text.split("\n")) {
    const cells = line.split("|").map((cell) => cell.trim());
    if (cells.includes("primalbound")) column = cells.indexOf("primalbound");
    const row = /([\d.]+)([smhd])$/.exec(cells[0]);
    if (row && column >= 0)
      samples.push({ seconds: Number(row[1]) * SECONDS_IN[row[2]], objective: Number(cells[column]) });
    const early = /^feasible solution found .* after (\S+) seconds, objective value (\S+)/.exec(line);
    if (early) samples.push({ seconds: Number(early[1]), objective: Number(early[2]) });
  }
  samples.push({
    seconds: numberIn(text, /^Solving Time \(sec\)\s*: (\S+)/m),
    objective: numberIn(text, /^Primal Bound\s*: (\S+)/m),
  });
  return {
    samples: improving(samples.filter(({ objective }) => Math.abs(objective) < SCIP_INFINITY)),
    isFinished: /^SCIP Status\s*: problem is solved/m.test(text),
  };
}

function numberIn(text: string, pattern: RegExp): number {
  return Number(pattern.exec(text)?.[1]);
}

/** Leaves out the rows that have no plan, or the same one as the row before. */
function improving(rows: Sample[]): Sample[] {
  return rows
    .filter(({ seconds, objective }) => Number.isFinite(seconds) && Number.isFinite(objective))
    .filter(({ objective }, at, all) => objective !== all[at - 1]?.objective);
}
