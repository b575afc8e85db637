export const HELP: string = `Outrank chooses which projects to fund.

Usage
  outrank run FILE       search, then write index.html and result.json
  outrank check FILE     validate the file and say what was understood

Options of run
  --out DIR              where to write (default: FILE's name + "-report", here)
  --seed N               the same seed gives the same result (default 1)
  --shards N             independent searches to merge (default 8)
  --threads N            searches at a time; does not change the result (default: all cores)
  --effort E             quick, normal or thorough (default normal)
  --time-limit SECONDS   a safety limit; a run that hits it says so (default 3600)
  --json                 print the result to standard output (also for check)
  --open                 open the report in a browser

Exit codes
  0 solved   2 invalid input or usage   3 infeasible, or none found   1 anything else
`;
