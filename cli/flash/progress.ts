import { clearProgress, drawProgress } from "../progress.js";
import { formatBytes, say } from "../terminal.js";
import type { Part } from "./image.js";

/** A bar at a terminal, and elsewhere one line for each part that is done. */
export function showProgress({ name, bytes }: Part, fraction: number): void {
  const label = `${name.padEnd(16)}${formatBytes(bytes.length).padStart(9)}`;
  if (fraction < 1) {
    drawProgress(label, fraction);
    return;
  }
  clearProgress();
  say(`${label}  written and verified`);
}
