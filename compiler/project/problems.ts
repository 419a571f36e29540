import { resolve } from "node:path";
import colors from "picocolors";
import type { Colors } from "picocolors/types.js";
import ts from "typescript";
import { UserError } from "../user-error.js";
import { displayPath } from "./paths.js";

export interface Problem {
  readonly message: string;
  /** TypeScript's number for it. */
  readonly code?: number;
  readonly place?: Place;
}

export interface Place {
  readonly path: string;
  readonly text: string;
  readonly start: number;
  readonly length: number;
}

const maxProblemsShown = 20;
const maxFrameWidth = 120;
const lineBreak = /\r\n|[\r\n\u2028\u2029]/;

/** Lines and columns count from 1. */
export function locate({ text, start }: Place): { line: number; column: number } {
  const lines = text.slice(0, start).split(lineBreak);
  return { line: lines.length, column: (lines.at(-1) ?? "").length + 1 };
}

function codeFrame(place: Place, paint: Colors): string {
  const { line, column } = locate(place);
  const lines = place.text.split(lineBreak, line + 1);
  // A minified line is shown from just before the fault.
  const skipped = column > maxFrameWidth - 20 ? column - 40 : 0;
  const width = String(line + 1).length;
  const rows: string[] = [];
  for (let number = Math.max(1, line - 1); number <= lines.length; number++) {
    const shown = (lines[number - 1] ?? "").slice(skipped, skipped + maxFrameWidth).replace(/[^\P{Cc}\t]/gu, "\ufffd");
    if (number !== line && shown.trim() === "") continue;
    const marker = number === line ? paint.red(">") : " ";
    rows.push(`${marker} ${paint.dim(`${String(number).padStart(width)} |`)} ${shown}`);
    if (number !== line) continue;
    const indent = shown.slice(0, column - 1 - skipped).replace(/[^\t]/gu, " ");
    const carets = "^".repeat(Math.max(1, Math.min(place.length, shown.length - indent.length)));
    rows.push(`  ${paint.dim(`${" ".repeat(width)} |`)} ${indent}${paint.red(carets)}`);
  }
  return rows.join("\n");
}

function formatProblem({ message, code, place }: Problem, paint: Colors): string {
  const heading = `${paint.red("error")}${code === undefined ? "" : paint.dim(` TS${code}`)}: ${message}`;
  if (!place) return heading;
  const { line, column } = locate(place);
  return `${paint.cyan(displayPath(place.path))}:${line}:${column} - ${heading}\n${codeFrame(place, paint)}`;
}

export function formatProblems(problems: readonly Problem[], paint: Colors): string {
  const parts = problems.slice(0, maxProblemsShown).map((problem) => formatProblem(problem, paint));
  if (problems.length > maxProblemsShown) parts.push(`… and ${problems.length - maxProblemsShown} more errors.`);
  return parts.join("\n\n");
}

export function fromTypeScript({ file, start, length = 0, code, messageText }: ts.Diagnostic): Problem {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  if (!file || start === undefined) return { message, code };
  return { message, code, place: { path: resolve(file.fileName), text: file.text, start, length } };
}

/** The program has errors. The message shows each with its code frame, without colour. */
export class BuildError extends UserError {
  constructor(readonly problems: readonly Problem[]) {
    super(formatProblems(problems, colors.createColors(false)));
  }

  override render(paint: Colors): string {
    return formatProblems(this.problems, paint);
  }
}
