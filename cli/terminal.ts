import colors from "picocolors";
import type { Colors } from "picocolors/types.js";
import type { OutputStream } from "./simulator/types.js";

const { NO_COLOR, TERM } = process.env;

/** Colours for our own messages, which go to stderr. */
export const paint: Colors = colors.createColors(process.stderr.isTTY === true && !NO_COLOR && TERM !== "dumb");

/** One of our own messages. Stdout is for the program's output and for data. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function printJson(data: unknown): void {
  print(JSON.stringify(data, undefined, 2));
}

export function forwardOutput(stream: OutputStream, text: string): void {
  process[stream].write(text);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const [amount, unit] = bytes < 1024 * 1024 ? [bytes / 1024, "KB"] : [bytes / 1024 / 1024, "MB"];
  return `${Number(amount.toFixed(1))} ${unit}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Aborts at Ctrl-C or a request to terminate. A second one ends the process the usual way. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => controller.abort());
  return controller.signal;
}
