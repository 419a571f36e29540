/** The globals, the tables and the memory, with their segments. */
import type { Crossing } from "../interface.js";
import { signatureOf } from "../linkage.js";
import { at, type Instruction, type Origin, pageSize, wordCount } from "../module.js";
import { quote } from "../names.js";
import { fromWords, toWords, wrapperFor } from "./crossing.js";
import { cellSuffix, importedValue, importedWithin } from "./imports.js";
import type { Glue } from "./writer.js";

/** Seven bits to a character, so that the bytes are an ASCII string, which stays in flash and is quick to index. */
function packBytes(bytes: Uint8Array): string {
  const characters = Buffer.alloc(Math.ceil((bytes.length * 8) / 7));
  for (let index = 0; index < characters.length; index++) {
    const [byte, shift] = [Math.floor((index * 7) / 8), (index * 7) % 8];
    characters[index] = (((bytes[byte] ?? 0) | ((bytes[byte + 1] ?? 0) << 8)) >> shift) & 0x7f;
  }
  return quote(characters.toString("latin1"));
}

/** The object whose `value` is an imported global that can change. */
export function importedCell(glue: Glue, origin: Origin): string {
  return importedValue(glue, origin, glue.isFromWasm(origin) ? cellSuffix : "");
}

export function globalWords(glue: Glue, index: number): string[] {
  const { type, origin, mutable } = at(glue.module.globals, index);
  if (origin && mutable) return toWords(glue, type, `${importedCell(glue, origin)}.value`);
  return Array.from({ length: wordCount(type) }, (_, word) => glue.load(glue.linkage.global(index, word)));
}

export function globalValue(glue: Glue, index: number, type: Crossing, receiver?: string): string {
  return fromWords(glue, type, globalWords(glue, index), receiver);
}

export function storeGlobal(glue: Glue, index: number, words: readonly string[]): string {
  return words.map((value, word) => glue.store(glue.linkage.global(index, word), value)).join(" ");
}

function constantWords(glue: Glue, { name, operands }: Instruction): string[] {
  if (name === "global.get") return globalWords(glue, at(operands, 0));
  if (name === "ref.func") return [glue.load(glue.linkage.reference(at(operands, 0)))];
  return name === "ref.null" ? ["null"] : operands.map(String);
}

export function declareGlobals(glue: Glue): void {
  for (const [index, { type, origin, mutable, initial }] of glue.module.globals.entries()) {
    if (initial) glue.add("state", storeGlobal(glue, index, constantWords(glue, initial)));
    if (!origin || mutable) continue;
    const isExact = type === "i64" && glue.isFromWasm(origin);
    const value = isExact ? `${importedCell(glue, origin)}.value` : importedValue(glue, origin);
    glue.add("state", storeGlobal(glue, index, toWords(glue, type, value)));
  }
}

export function declareTables(glue: Glue): void {
  const { tables, elements } = glue.module;
  for (const [index, { initial, maximum, type, origin }] of tables.entries()) {
    const element = quote(type === "funcref" ? "anyfunc" : type);
    const table = origin
      ? `${glue.runtime("table", "importTable")}(${element}, ${importedWithin(glue, origin, initial, maximum)})`
      : `new ${glue.runtime("table", "Table")}({ element: ${element}, initial: ${initial}, maximum: ${maximum} })`;
    glue.add("state", `const $table${index} = ${table};`);
  }
  for (const [index, { target, passive, items }] of elements.entries()) {
    const list = () => `[${items.flatMap((item) => constantWords(glue, item)).join(", ")}]`;
    if (passive) glue.add("state", `var $elements${index} = ${list()};`);
    if (!target) continue;
    const [offset] = constantWords(glue, target.offset);
    glue.add("segments", `$table${target.table}.init(${list()}, ${offset}, 0, ${items.length});`);
  }
}

/** Without `callable`, JavaScript never sees one of these, and they need no means to make a function of themselves. */
export function declareReferences(glue: Glue, callable: boolean): void {
  const wrappers = new Map<string, string>();
  for (const index of glue.linkage.references) {
    const { type } = at(glue.module.functions, index);
    const signature = signatureOf(type);
    if (callable && !wrappers.has(signature)) {
      const name = `$wrap${wrappers.size}`;
      wrappers.set(signature, name);
      glue.add("references", `function ${name}($code) { return function ${wrapperFor(glue, type, "$code")}; }`);
    }
    const code = glue.load(glue.linkage.function(index));
    const fields = `code: ${code}, signature: ${quote(signature)}${callable ? `, wrap: ${wrappers.get(signature)}` : ""}`;
    glue.add("references", glue.store(glue.linkage.reference(index), `{ ${fields} }`));
  }
}

/** `bytes` is the size of the module's own memory at the start. */
export function declareMemory(glue: Glue, bytes: number): void {
  const { memory, data } = glue.module;
  if (!memory) return;
  if (memory.origin) {
    const checked = importedWithin(glue, memory.origin, memory.initial, memory.maximum);
    glue.add("state", `const $memory = ${glue.runtime("memory", "importMemory")}(${checked});`);
  } else {
    const limit = glue.surroundings.description?.memory.limit;
    const limits = `{ initial: ${bytes / pageSize}, maximum: ${limit ? limit / pageSize : memory.maximum} }`;
    glue.add("state", `const $memory = new ${glue.runtime("memory", "Memory")}(${limits});`);
  }
  glue.add("state", "const $view = $memory.bytes;");
  glue.add("state", glue.store(glue.linkage.memory(), glue.intrinsic("memoryOf", "$view")));
  for (const [index, { offset, bytes: contents }] of data.entries()) {
    const text = packBytes(contents);
    if (!offset) glue.add("state", `var $data${index} = ${text};`);
    else glue.add("segments", `$memory.init(${text}, ${constantWords(glue, offset)}, 0, ${contents.length});`);
  }
}
