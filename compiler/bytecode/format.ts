/**
 * A unit is one compiled module, run in place from flash. It is little-endian, 4-aligned and holds no address.
 *
 *   header     u32 each: magic, version, byteLength, slotCount, boxCount, instantiate, evaluate, metadata, cellCount
 *   directory  u32 offset of every cell, ascending
 *   cells      back to back, each padded with zeros to 4 bytes, up to byteLength
 *
 * `instantiate` and `evaluate` are offsets of code cells without captures, and `metadata` that of a string cell with
 * `ModuleMetadata` as JSON. A cell starts with the word `cellHeader(type, flags, size)`; `size` bytes follow it.
 *
 *   string       CESU-8 (each UTF-16 unit encoded on its own), with `asciiFlag` exactly when every byte is below 128
 *   privateName  the same, with the name's text. Its address is its identity.
 *   number       a double that is not a 31-bit integer (-0 is allowed)
 *   keys         i32 each: bytes from this cell to a string cell. Distinct, and none an array index.
 *   code         u8 each: parameterCount, taggedCount, wideCount, frameSize, flags, captureCount, length, fieldCount
 *                i32 name, i32 file: bytes from this cell to a string cell
 *                u32 instructionBytes, u16 handlerCount, u16 kind (`functionKinds`)
 *                the instructions
 *                handlers, innermost first, u16 each: start, end, target (all in 2-byte steps), tagged register
 *                positions, to the end of the cell: LEB128 triples of (2-byte steps since the last entry, zigzag lines
 *                since the last entry, column), from offset 0 and line 0. Lines and columns count from 1. An entry
 *                holds until the next. A function with none is left out of stack traces. A triple with column 0 is a
 *                marker. After it, the byte 1, an i32 name and an i32 file (as above) say that the code from here is
 *                that function's, inlined at the current position. The byte 0 ends the innermost such run.
 *
 * Registers: `taggedCount` tagged, then `wideCount` of two words, then raw ones up to `frameSize`. On entry r0 is `this`,
 * the parameters follow, then the array that `rest` or `arguments` asks for, then `new.target` if asked for. Every other
 * tagged register is undefined. `fieldCount` is how many properties a constructor expects to add to `this`.
 */
export const unitMagic = 0x55534843;
export const bytecodeVersion = 1;
export const unitHeaderSize = 36;
/** From the start of a code cell to its first instruction. */
export const codeHeaderSize = 28;
export const maxFrameSize = 255;
/** How many inlined functions may be open at one position. */
export const maxInlineDepth = 7;

export const cellTypes = { string: 0, privateName: 3, number: 4, keys: 5, code: 6 } as const;
export const asciiFlag = 1;
export const maxCellSize = 2 ** 24 - 1;

export function cellHeader(type: number, flags: number, size: number): number {
  return (1 | (type << 1) | (flags << 5) | (size << 8)) >>> 0;
}

export const codeFlags = {
  /** The arguments after `parameterCount` arrive in an array. */
  rest: 1,
  /** All the arguments arrive in an array as well. Not together with `rest`. */
  arguments: 2,
  newTarget: 4,
  /** Calling without `new` throws. */
  classConstructor: 8,
} as const;

/** "method" covers arrows and accessors. A derived constructor gets no `this`, and always returns an object. */
export const functionKinds = [
  "function",
  "method",
  "baseConstructor",
  "derivedConstructor",
  "async",
  "generator",
  "asyncGenerator",
] as const;

/** What the device's linker needs. Empty lists are left out. `request` indexes `requests`. */
export interface ModuleMetadata {
  /** The module's path from the project's root, with forward slashes. */
  id: string;
  /** Ids of the modules to evaluate first, in source order. The id "native:" stands for the host's natives. */
  requests?: string[];
  /** The name "*" is the namespace object. */
  imports?: [request: number, name: string, boxSlot: number][];
  /** `stable` marks a function, never reassigned and without captures, that a reload can retarget. */
  exports?: [name: string, boxSlot: number, stable?: 1][];
  reexports?: [name: string, request: number, importedName: string][];
  stars?: number[];
  /** Ids that `import()` names. */
  dynamic?: string[];
  /**
   * Top-level `let`s that a reload may keep, with a hash of their type annotation and initialiser. The declaration
   * skips its initialiser if `keepSlot` is not the hole, and takes the value from there.
   */
  state?: [name: string, hash: string, slot: number, keepSlot: number][];
  /** `evaluate` is an async function. */
  async?: 1;
  /** CommonJS: `evaluate(module, exports, require)`, where `require` is given resolved ids, all listed in `dynamic`. */
  commonjs?: 1;
}
