/** Which of DeviceScript's packages have a layer in runtime/devicescript, and what each of those exports. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { packagePath } from "../package-path.js";

const layersDirectory = packagePath("runtime", "devicescript");
const boardsDirectory = join(layersDirectory, "boards");
const boardPrefix = "@dsboard/";

export const dialectSpecifier = "@devicescript/core/dialect";

export const netPackage = "@devicescript/net";
const netParts = ["fetch", "mqtt", "sockets", "url"];

const layers: ReadonlyMap<string, string> = new Map([
  ["@devicescript/core", "core/index.ts"],
  ["@devicescript/gpio", "gpio.ts"],
  ["@devicescript/i2c", "i2c.ts"],
  [netPackage, "net/index.ts"],
  ...netParts.map((part) => [`${netPackage}/${part}`, `net/${part}.ts`] as const),
  ["@devicescript/servers", "servers.ts"],
  ["@devicescript/settings", "settings.ts"],
  ["@devicescript/spi", "spi.ts"],
  [dialectSpecifier, "dialect.ts"],
]);

export function namesDeviceScript(specifier: string): boolean {
  return specifier.startsWith("@devicescript/") || namesBoard(specifier);
}

export function namesBoard(specifier: string): boolean {
  return specifier.startsWith(boardPrefix);
}

export function importsDeviceScript(text: string): boolean {
  if (!/@devicescript\/|@dsboard\//.test(text)) return false;
  return ts.preProcessFile(text).importedFiles.some(({ fileName }) => namesDeviceScript(fileName));
}

/** Always ours, whatever an old project still has in its node_modules. */
export function findLayer(specifier: string): string | undefined {
  const layer = layers.get(specifier);
  if (layer) return join(layersDirectory, layer);
  const board = /^@dsboard\/(\w+)$/.exec(specifier)?.[1];
  return board && [join(boardsDirectory, `${board}.ts`)].find(existsSync);
}

/** `what` is an import, or a name taken from one. */
export function leftOutMessage(what: string): string {
  return (
    `${what} is not in Chipscript, which runs DeviceScript programs without Jacdac services and the packages ` +
    "built on them. docs/from-devicescript.md says what to use instead."
  );
}

export function noLayerMessage(specifier: string): string {
  if (!namesBoard(specifier)) return leftOutMessage(`"${specifier}"`);
  const boards = readdirSync(boardsDirectory).map((name) => name.replace(/\.ts$/, ""));
  return `There is no "${specifier}". The boards are ${boards.join(", ")}. See docs/from-devicescript.md.`;
}

const knownExports = new Map<string, ReadonlySet<string>>();

function namesExportedBy(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement)) {
    return (statement.exportClause as ts.NamedExports).elements.map(({ name }) => name.text);
  }
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  return (declarations as readonly ts.NamedDeclaration[]).map(({ name }) => (name as ts.Identifier).text);
}

/** Types included. A layer names each of its exports, with no `export *`. */
export function exportsOfLayer(path: string): ReadonlySet<string> {
  let names = knownExports.get(path);
  if (!names) {
    const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
    names = new Set(statements.flatMap(namesExportedBy));
    knownExports.set(path, names);
  }
  return names;
}

/** The smallest module that has this export of the net package, which is large as a whole. */
export function netPartWith(name: string): string {
  const parts = netParts.map((part) => `${netPackage}/${part}`);
  return parts.find((part) => exportsOfLayer(findLayer(part) as string).has(name)) ?? netPackage;
}

/** An old project's tsconfig.json includes these, and they would declare the built-ins a second time. */
export function isDeviceScriptTypings(path: string): boolean {
  return /[\\/](node_modules[\\/]@devicescript|\.devicescript)[\\/]/.test(path);
}
