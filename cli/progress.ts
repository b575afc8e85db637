const WIDTH = 28;

/** A one-line progress bar. It draws only on a terminal. */
export class ProgressBar {
  private shown = "";

  show(label: string, done: number): void {
    const filled = Math.round(done * WIDTH);
    this.draw(
      `${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${String(Math.floor(100 * done)).padStart(3)}% ${label}`,
    );
  }

  clear(): void {
    this.draw("");
  }

  private draw(line: string): void {
    if (process.stderr.isTTY && line !== this.shown) process.stderr.write(`\r\x1b[K${line}`);
    this.shown = line;
  }
}
