import { cpus } from "node:os";

export function median(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function mean(numbers: number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0) / numbers.length;
}

export function geometricMean(numbers: number[]): number {
  return Math.exp(mean(numbers.map(Math.log)));
}

/** With its sign, unless it rounds to 0. */
export function signed(number: number, decimals: number): string {
  const size = Math.abs(number).toFixed(decimals);
  return Number(size) === 0 ? size : `${number > 0 ? "+" : "−"}${size}`;
}

export function percent(part: number): string {
  return `${(Math.floor(1000 * part + 1e-6) / 10).toFixed(1)}%`;
}

export function countOf(flags: boolean[]): string {
  return `${flags.filter(Boolean).length}/${flags.length}`;
}

/** Tables are printed as Markdown, a row at a time, so that a long run shows its progress. */
export function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printMachine(seeds: number[]): void {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, seeds ${seeds.join(", ")}`);
}
