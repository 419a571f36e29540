import { Pattern } from "./equality";

const maxDepth = 8;
const maxItems = 100;

function block(open: string, close: string, lines: readonly string[], indent: string): string {
  return lines.length === 0
    ? open + close
    : `${open}\n${lines.map((line) => `${indent}  ${line},\n`).join("")}${indent}${close}`;
}

function showObject(value: object, parents: readonly object[]): string {
  if (value instanceof Pattern) return value.description;
  if (value instanceof Error) return `[${value.name}: ${value.message}]`;
  if (value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (parents.includes(value)) return "[Circular]";
  if (parents.length === maxDepth) return "…";

  const indent = "  ".repeat(parents.length);
  const inner = (item: unknown): string => show(item, [...parents, value]);
  const kind: string = value.constructor?.name ?? "Object";
  const label = kind === "Object" || kind === "Array" ? "" : `${kind} `;
  const lines: string[] = [];
  if (Symbol.iterator in value && !("next" in value)) {
    for (const item of value as Iterable<unknown[]>) {
      if (lines.push(value instanceof Map ? `${inner(item[0])} => ${inner(item[1])}` : inner(item)) > maxItems) {
        lines[maxItems] = "…";
        break;
      }
    }
    return block(`${label}[`, "]", lines, indent);
  }
  for (const key of Object.keys(value).sort()) lines.push(`${key}: ${inner(value[key as keyof object])}`);
  return block(`${label}{`, "}", lines, indent);
}

/** A value with one item to a line and its keys in order, so that two can be compared line by line. */
export function show(value: unknown, parents: readonly object[] = []): string {
  if (typeof value === "string") return parents.length === 0 && value.includes("\n") ? value : JSON.stringify(value);
  if (typeof value === "function") return `[Function ${value.name || "anonymous"}]`;
  if (typeof value === "object" && value !== null) return showObject(value, parents);
  return Object.is(value, -0) ? "-0" : String(value);
}

export function showBriefly(value: unknown): string {
  const line = show(value)
    .replace(/,?\n */g, (found) => (found[0] === "," ? ", " : " "))
    .replace(/, ([\]}])/g, " $1");
  return line.length > 60 ? `${line.slice(0, 59)}…` : line;
}
