/** What a module's imports and exports mean to TypeScript. WebAssembly's own types say only part of that. */
import { createHash } from "node:crypto";
import { type ValueType, WasmError, type WasmModule } from "./module.js";

/** A pointer into an AssemblyScript module's heap. The device gets this description as it is. */
export interface Managed {
  /** "String", "ArrayBuffer", the name of a typed array, "Array", "StaticArray", or "object" for any other class. */
  readonly kind: string;
  /** AssemblyScript's number for the class. */
  readonly id: number;
  readonly nullable?: true;
  /** For an array: the typed array that would hold its numbers, "bool", or what it points to. */
  readonly element?: string | Managed;
  /** For an object. */
  readonly className?: string;
}

export type Crossing = ValueType | "bool" | "u32" | "u64" | Managed;

export interface Shape {
  readonly parameters: readonly Crossing[];
  readonly results: readonly Crossing[];
  readonly names?: readonly string[];
  /** How many arguments must be given, if some may be left out. */
  readonly required?: number;
}

export type Member = { readonly name: string; readonly comment?: string } & (
  | { readonly shape: Shape }
  | { readonly value: Crossing; readonly constant: boolean }
  | { readonly members: readonly string[] }
);

/** An AssemblyScript module carries this as JSON in a custom section, so that its .wasm file is all it takes. */
export interface Description {
  readonly version: 1;
  readonly exports: readonly Member[];
  readonly imports: readonly { readonly module: string; readonly name: string; readonly shape: Shape }[];
  /** In bytes. The shadow stack lies between `dataEnd` and `heapBase`. */
  readonly memory: {
    readonly dataEnd: number;
    readonly heapBase: number;
    readonly initial?: number;
    readonly limit?: number;
  };
}

export const descriptionSection = "chipscript";

const checksumSize = 4;
const checksumOf = (bytes: Uint8Array): Buffer => createHash("sha256").update(bytes).digest().subarray(0, checksumSize);

/** Damage to a custom section leaves a module valid, so the JSON comes after a checksum. */
export function encodeDescription(description: Description): Uint8Array {
  const json = Buffer.from(JSON.stringify(description));
  return Buffer.concat([checksumOf(json), json]);
}

export function readDescription(module: WasmModule): Description | undefined {
  const section = module.customSections.find(({ name }) => name === descriptionSection);
  if (!section) return undefined;
  const json = Buffer.from(section.contents.subarray(checksumSize));
  if (!checksumOf(json).equals(section.contents.subarray(0, checksumSize))) {
    throw new WasmError(`has a damaged "${descriptionSection}" section. Build it again.`);
  }
  const description: Description = JSON.parse(json.toString());
  if (description.version === 1) return description;
  throw new WasmError("was written by a newer Chipscript. Update this one, or build the module again.");
}

export const isManaged = (type: Crossing): type is Managed => typeof type === "object";

export function valueTypeOf(type: Crossing): ValueType {
  if (type === "u64") return "i64";
  return isManaged(type) || type === "bool" || type === "u32" ? "i32" : type;
}

/** One export, as TypeScript sees it. */
export type Exported = { readonly name: string; readonly comment?: string } & (
  | { readonly kind: "function"; readonly index: number; readonly shape: Shape }
  | { readonly kind: "global"; readonly index: number; readonly type: Crossing; readonly constant: boolean }
  | { readonly kind: "memory" }
  | { readonly kind: "table"; readonly index: number }
  | { readonly kind: "enum"; readonly members: readonly (readonly [name: string, global: number])[] }
);

export function exportIndex(module: WasmModule, name: string): number {
  const found = module.exports.find((each) => each.name === name);
  if (found) return found.index;
  throw new WasmError(`lacks the export "${name}", which its "${descriptionSection}" section needs. Build it again.`);
}

function fromMember(module: WasmModule, member: Member): Exported {
  const { name, comment } = member;
  if ("members" in member) {
    const members = member.members.map((key) => [key, exportIndex(module, `${name}.${key}`)] as const);
    return { name, comment, kind: "enum", members };
  }
  const index = exportIndex(module, name);
  if ("shape" in member) return { name, comment, kind: "function", index, shape: member.shape };
  return { name, comment, kind: "global", index, type: member.value, constant: member.constant };
}

export function listExports(module: WasmModule, description: Description | undefined): Exported[] {
  const own = module.exports.map(({ name, kind, index }): Exported => {
    const [shape, global] = [module.functions[index]?.type, module.globals[index]];
    if (kind === "function") return { name, kind, index, shape: shape as Shape };
    if (kind !== "global") return { name, kind, index };
    return { name, kind, index, type: global?.type as ValueType, constant: !global?.mutable };
  });
  if (!description) return own;
  const described = description.exports.map((member) => fromMember(module, member));
  return [...described, ...own.filter(({ kind }) => kind === "memory")];
}
