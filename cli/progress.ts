import { paint } from "./terminal.js";

const barWidth = 30;
const clearLine = "\r\x1b[K";

/** A bar on the terminal's current line, which the next bar replaces. Anywhere else, nothing. */
export function drawProgress(label: string, fraction: number): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round(fraction * barWidth);
  const bar = paint.green("█".repeat(filled)) + paint.dim("░".repeat(barWidth - filled));
  // The cursor goes back, so that an error overwrites the bar.
  process.stderr.write(`${clearLine}${label}  ${bar} ${Math.floor(fraction * 100)}%\r`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(clearLine);
}
