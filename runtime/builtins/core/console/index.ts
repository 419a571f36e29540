// `console`.
import { uptime, writeOutput } from "native:core/host";
import { numberToFixed } from "native:core/number";
import { createObject, isArray } from "native:core/object";
import { captureTrace } from "native:core/runtime";
import { stringPad, stringSlice } from "native:core/string";
import { toInteger } from "../convert";
import { frameLines } from "../errors";
import { defineGlobal, defineToStringTag } from "../install";
import { typeError } from "../throw";
import { type Properties, quote } from "../values";
import { formatValues } from "./format";
import { type InspectOptions, inspect } from "./inspect";
import { indentLines } from "./primitives";
import { formatTable } from "./table";

const stdout = 1;
const stderr = 2;

type Tally = Record<string, number | undefined>;

const state: { margin: string; counts: Tally | undefined; starts: Tally | undefined } = {
  margin: "",
  counts: undefined,
  starts: undefined,
};

function writeLine(stream: number, text: string): void {
  const margin = state.margin;
  writeOutput(stream, margin ? `${margin}${indentLines(text, margin)}\n` : `${text}\n`);
}

function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${+(numberToFixed(milliseconds, 3) as string)}ms`;
  const seconds = numberToFixed((milliseconds % 60000) / 1000, 3) as string;
  const minutes = toInteger(milliseconds / 60000);
  if (minutes === 0) return `${seconds}s`;
  const rest = stringPad(seconds, "0", 6, true);
  if (minutes < 60) return `${minutes}:${rest} (m:ss.mmm)`;
  return `${toInteger(minutes / 60)}:${stringPad(`${minutes % 60}`, "0", 2, true)}:${rest} (h:mm:ss.mmm)`;
}

function logTime(label: string, values: unknown[]): void {
  const start = state.starts?.[label];
  if (start === undefined) writeLine(stderr, `Warning: No such label '${label}' for a console timer`);
  else writeLine(stdout, formatValues(["%s: %s", label, formatDuration(uptime() - start), ...values]));
}

function group(values: unknown[]): void {
  if (values.length > 0) writeLine(stdout, formatValues(values));
  state.margin += "  ";
}

// The methods need no `this`, so that a program can pass them around.
const console = {
  log(...values: unknown[]): void {
    writeLine(stdout, formatValues(values));
  },
  info(...values: unknown[]): void {
    writeLine(stdout, formatValues(values));
  },
  debug(...values: unknown[]): void {
    writeLine(stdout, formatValues(values));
  },
  warn(...values: unknown[]): void {
    writeLine(stderr, formatValues(values));
  },
  error(...values: unknown[]): void {
    writeLine(stderr, formatValues(values));
  },
  trace(...values: unknown[]): void {
    const message = formatValues(values);
    writeLine(stderr, `Trace${message && ": "}${message}${frameLines(captureTrace(undefined), undefined)}`);
  },
  dir(value: unknown, options: InspectOptions | undefined): void {
    writeLine(stdout, inspect(value, options ?? undefined));
  },
  assert(condition: unknown, ...values: unknown[]): void {
    if (condition) return;
    values[0] = values.length > 0 ? `Assertion failed: ${values[0]}` : "Assertion failed";
    writeLine(stderr, formatValues(values));
  },
  table(data: unknown, properties: unknown): void {
    if (properties !== undefined && !isArray(properties)) {
      throw typeError(`The "properties" argument must be an instance of Array. Received ${quote(properties)}`);
    }
    const isTabular = typeof data === "object" && data !== null;
    writeLine(
      stdout,
      isTabular ? formatTable(data as Properties, properties as string[] | undefined) : formatValues([data]),
    );
  },
  group(...values: unknown[]): void {
    group(values);
  },
  groupCollapsed(...values: unknown[]): void {
    group(values);
  },
  groupEnd(): void {
    state.margin = stringSlice(state.margin, 0, -2);
  },
  count(label: unknown = "default"): void {
    state.counts ??= createObject(null, 0) as Tally;
    const key = `${label}`;
    const count = (state.counts[key] ?? 0) + 1;
    state.counts[key] = count;
    writeLine(stdout, `${key}: ${count}`);
  },
  countReset(label: unknown = "default"): void {
    if (state.counts?.[`${label}`] === undefined) writeLine(stderr, `Warning: Count for '${label}' does not exist`);
    else delete state.counts[`${label}`];
  },
  time(label: unknown = "default"): void {
    state.starts ??= createObject(null, 0) as Tally;
    state.starts[`${label}`] ??= uptime();
  },
  timeLog(label: unknown = "default", ...values: unknown[]): void {
    logTime(`${label}`, values);
  },
  timeEnd(label: unknown = "default"): void {
    logTime(`${label}`, []);
    delete state.starts?.[`${label}`];
  },
  clear(): void {
    // As in Node when the output is not a terminal, there is nothing to clear.
  },
};

defineToStringTag(console, "console");
defineGlobal("console", console);
