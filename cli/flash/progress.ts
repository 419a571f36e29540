import { formatBytes, paint, say } from "../terminal.js";
import type { Part } from "./image.js";

const barWidth = 30;

/** A bar at a terminal, and elsewhere one line for each part that is done. */
export function showProgress({ name, bytes }: Part, fraction: number): void {
  const label = `${name.padEnd(16)}${formatBytes(bytes.length).padStart(9)}  `;
  const clearLine = process.stderr.isTTY ? "\r\x1b[K" : "";
  if (fraction === 1) {
    say(`${clearLine}${label}written and verified`);
  } else if (clearLine) {
    const filled = Math.round(fraction * barWidth);
    const bar = paint.green("█".repeat(filled)) + paint.dim("░".repeat(barWidth - filled));
    // The cursor goes back, so that an error overwrites the bar.
    process.stderr.write(`${clearLine}${label}${bar} ${Math.floor(fraction * 100)}%\r`);
  }
}
