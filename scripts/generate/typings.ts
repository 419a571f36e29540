// Derives the language's typings from TypeScript's own, by cutting out what the device does not have.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const libraries = ["es2023", "es2024.promise", "es2024.string", "esnext.disposable"];

const absentLibraries = /\.(intl|proxy|bigint|sharedmemory)$/;

/** Globals and types. A member or overload that mentions one goes too. */
const absentNames = new Set([
  "AsyncDisposableStack",
  "AsyncDisposableStackConstructor",
  "DisposableStack",
  "DisposableStackConstructor",
  "FinalizationRegistry",
  "FinalizationRegistryConstructor",
  "Intl",
  "eval",
]);

/** By interface. "()" stands for its call and construct signatures. */
const absentMembers: Record<string, readonly string[] | undefined> = {
  Function: ["arguments", "caller", "[Symbol.hasInstance]"],
  FunctionConstructor: ["()"],
  IArguments: ["callee"],
  RegExp: ["compile"],
  String: "anchor big blink bold fixed fontcolor fontsize italics link small strike sub sup".split(" "),
};

const libraryFolder = dirname(createRequire(import.meta.url).resolve("typescript"));

/** The files that `names` stand for, each after those that it refers to. */
function loadLibraries(
  names: readonly string[],
  loaded = new Map<string, ts.SourceFile | undefined>(),
): ts.SourceFile[] {
  const files: ts.SourceFile[] = [];
  for (const name of names) {
    if (loaded.has(name) || absentLibraries.test(name)) continue;
    const path = join(libraryFolder, `lib.${name}.d.ts`);
    const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
    loaded.set(name, file);
    const references = file.libReferenceDirectives.map((reference) => reference.fileName);
    files.push(...loadLibraries(references, loaded), file);
  }
  return files;
}

function mentionsAbsentName(node: ts.Node): boolean {
  return ts.isIdentifier(node) ? absentNames.has(node.text) : !!ts.forEachChild(node, mentionsAbsentName);
}

function memberName(member: ts.TypeElement, file: ts.SourceFile): string {
  if (member.name === undefined) return ts.isIndexSignatureDeclaration(member) ? "[]" : "()";
  return ts.isStringLiteral(member.name) ? member.name.text : member.name.getText(file);
}

/** A statement's text with its documentation, less its absent members. Empty if all of it is absent. */
function keptText(statement: ts.Statement, file: ts.SourceFile): string {
  const start = statement.getStart(file);
  const documentation = ts.getLeadingCommentRanges(file.text, statement.pos)?.at(-1);
  const from = documentation && file.text.startsWith("/**", documentation.pos) ? documentation.pos : start;
  if (!ts.isInterfaceDeclaration(statement)) {
    return mentionsAbsentName(statement) ? "" : `${file.text.slice(from, statement.end)}\n`;
  }
  if (absentNames.has(statement.name.text)) return "";
  // Iterators that dispose of themselves come after ES2023.
  if (statement.members.length === 0 && /Disposable\s*\{/.test(statement.getText(file))) return "";
  const absent = absentMembers[statement.name.text];
  const members = statement.members
    .filter((member) => !absent?.includes(memberName(member, file)) && !mentionsAbsentName(member))
    .map((member) => file.text.slice(member.pos, member.end));
  return `${file.text.slice(from, statement.members.pos)}${members.join("")}\n}\n`;
}

export function typingsText(): string {
  const files = loadLibraries(libraries);
  const licence = files[0]?.text.match(/^\/\*![\s\S]*?\*\//)?.[0];
  if (licence === undefined) throw new Error("TypeScript's lib files no longer begin with their licence notice");
  const origin = `// Derived from the lib files of TypeScript ${ts.version}, and changed: what the device lacks is left out.`;
  const declarations = files.flatMap((file) => file.statements.map((statement) => keptText(statement, file)));
  return `${licence}\n${origin}\n\n${declarations.join("")}`.replaceAll("\r\n", "\n");
}

/** Writes build/typings/lib.d.ts, unless it is up to date. */
export function generateTypings(): void {
  const path = fileURLToPath(new URL("../../build/typings/lib.d.ts", import.meta.url));
  const text = typingsText();
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) generateTypings();
