/** The TypeScript declarations of a module's exports, for the checker and the editor. */
import { type Crossing, type Exported, isManaged, type Managed, type Shape } from "./interface.js";
import { exportAs, isPlainName, quote } from "./names.js";

export const declarationsHeader = "// Written by devs from the module beside it, for the editor. Builds replace it.\n";

const memoryType = "{ readonly buffer: ArrayBuffer; grow(pages: number): number }";
const tableType =
  "{ readonly length: number; get(index: number): any; set(index: number, value: unknown): void; grow(count: number): number }";

function managedType({ kind, element, className = "" }: Managed, isGiven: boolean): string {
  if (kind === "String") return "string";
  if (kind === "object") return `{ readonly className: ${quote(className)}; release(): void }`;
  if (element === undefined) return kind;
  const item = typeof element === "object" ? typeOf(element, isGiven) : element === "bool" ? "boolean" : "number";
  return isGiven ? `ArrayLike<${item}>` : `Array<${item}>`;
}

/** `isGiven` is for a value on its way into the module, where more will do. */
function typeOf(type: Crossing, isGiven: boolean): string {
  if (isManaged(type)) return managedType(type, isGiven) + (type.nullable ? " | null" : "");
  if (type === "bool") return "boolean";
  if (type === "externref") return isGiven ? "unknown" : "any";
  if (type === "funcref") return "((...args: any[]) => any) | null";
  return isGiven && (type === "i64" || type === "u64") ? "number | readonly [low: number, high: number]" : "number";
}

function signature({ parameters, results, names = [], required = Infinity }: Shape): string {
  const list = parameters.map((type, index) => {
    const name = names[index] ?? "";
    // A module from another language takes its booleans as i32.
    const orBoolean = type === "i32" && names.length === 0 ? " | boolean" : "";
    return `${isPlainName(name) ? name : `a${index}`}${index < required ? "" : "?"}: ${typeOf(type, true)}${orBoolean}`;
  });
  const types = results.map((type) => typeOf(type, false));
  return `(${list.join(", ")}): ${types.length > 1 ? `[${types.join(", ")}]` : (types[0] ?? "void")}`;
}

function declaration(exported: Exported, local: string): string {
  switch (exported.kind) {
    case "function":
      return `function ${local}${signature(exported.shape)};`;
    case "global":
      return `${exported.constant ? "const" : "let"} ${local}: ${typeOf(exported.type, false)};`;
    case "enum":
      return `enum ${local} { ${exported.members.map(([name]) => quote(name)).join(", ")} }`;
    default:
      return `const ${local}: ${exported.kind === "memory" ? memoryType : tableType};`;
  }
}

export function writeDeclarations(exports: readonly Exported[]): string {
  const parts = exports.map((exported, position) => {
    const [local, statement] = exportAs(exported.name, position);
    const comment = exported.comment ? `/**${exported.comment.replaceAll("*/", "* /")}*/\n` : "";
    const declared = `declare ${declaration(exported, local)}`;
    return comment + (local === exported.name ? `export ${declared}` : `${declared}\n${statement}`);
  });
  return `${declarationsHeader}${parts.join("\n")}\nexport {};\n`;
}
