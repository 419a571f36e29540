import type { Diagnostic, SourceModule } from "../../api.js";
import { messages } from "../../diagnostics.js";

function parseError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** V8 gives no position for an unexpected token. It is at the end of the shortest prefix that has one. */
function errorOffset(text: string, reason: string): number {
  const position = /at position (\d+)(?: \(.*\))?$/.exec(reason)?.[1];
  if (position) return Number(position);
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (parseError(text.slice(0, middle + 1))?.startsWith("Unexpected token")) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The data stays text until the module is evaluated: that is smaller than code, and no limit on code applies. */
export function jsonProgram(module: SourceModule, diagnostics: Diagnostic[]): string | undefined {
  const text = module.text.replace(/^\uFEFF/, " ");
  const reason = parseError(text);
  if (reason !== undefined) {
    const cause = reason.replace(/, (\.\.\.)?".*is not valid JSON$|( in JSON)? at position.*/s, "");
    diagnostics.push({
      file: module.id,
      start: errorOffset(text, reason),
      length: 1,
      message: messages.invalidJson(cause),
    });
    return undefined;
  }
  const compact = text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
  return `${module.commonjs ? "module.exports =" : "export default"} JSON.parse(${JSON.stringify(compact)});`;
}
