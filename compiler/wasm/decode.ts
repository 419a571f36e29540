/** Decodes a module, and refuses one that is invalid or that needs what a device lacks. */
import { readInstruction } from "./instructions.js";
import {
  type Body,
  type ElementSegment,
  type Instruction,
  type Limits,
  type Origin,
  WasmError,
  WasmModule,
} from "./module.js";
import { known, Malformed, Reader, unsupported } from "./reader.js";

const magic = 0x6d736100;
const kinds = ["function", "table", "memory", "global"] as const;

function readConstant(reader: Reader, module: WasmModule): Instruction {
  const first = readInstruction(reader, module.types);
  for (let next = first; next.name !== "end"; next = readInstruction(reader, module.types)) {
    if (/^i\d\d\.(add|sub|mul)$/.test(next.name)) throw unsupported("constants");
  }
  return first;
}

function readLimits(reader: Reader, origin: Origin | undefined): Limits {
  const flags = reader.byte();
  if (flags > 15) throw new Malformed();
  if (flags & 2) throw unsupported("threads");
  if (flags & 4) throw unsupported("memory64");
  if (flags & 8) throw unsupported("pageSizes");
  return { initial: reader.unsigned(), maximum: flags & 1 ? reader.unsigned() : undefined, origin };
}

/** Each adds an import, if it is given an origin, or else a definition. */
const declarations: Record<(typeof kinds)[number], (reader: Reader, module: WasmModule, origin?: Origin) => void> = {
  function(reader, module, origin) {
    module.functions.push({ type: known(module.types[reader.unsigned()]), origin });
  },
  table(reader, module, origin) {
    if (reader.peek() === 0x40) throw unsupported("gc");
    module.tables.push({ type: reader.valueType(), ...readLimits(reader, origin) });
  },
  memory(reader, module, origin) {
    if (module.memory) throw unsupported("memories");
    module.memory = readLimits(reader, origin);
  },
  global(reader, module, origin) {
    const [type, mutable] = [reader.valueType(), reader.byte() === 1];
    module.globals.push({ type, mutable, origin, initial: origin ? undefined : readConstant(reader, module) });
  },
};

function readKind(reader: Reader): (typeof kinds)[number] {
  if (reader.peek() === 4) throw unsupported("exceptions");
  return known(kinds[reader.byte()]);
}

function readType(reader: Reader, module: WasmModule): void {
  const form = reader.byte();
  if (form !== 0x60) throw [0x4e, 0x4f, 0x50, 0x5e, 0x5f].includes(form) ? unsupported("gc") : new Malformed();
  const types = () => reader.list(() => reader.valueType());
  module.types.push({ parameters: types(), results: types() });
}

function readImport(reader: Reader, module: WasmModule): void {
  const origin = { module: reader.name(), name: reader.name() };
  if (/^wasi(_snapshot_|_unstable$|:|$)/.test(origin.module)) {
    throw unsupported("wasi", ` (it imports ${origin.module}.${origin.name})`);
  }
  declarations[readKind(reader)](reader, module, origin);
}

function readElements(reader: Reader, module: WasmModule): ElementSegment {
  const flags = reader.unsigned();
  const table = (flags & 3) === 2 ? reader.unsigned() : 0;
  const target = flags & 1 ? undefined : { table, offset: readConstant(reader, module) };
  if (flags & 3 && flags & 4) reader.valueType();
  else if (flags & 3) reader.byte();
  const items = reader.list(() =>
    flags & 4 ? readConstant(reader, module) : { name: "ref.func", offset: 0, operands: [reader.unsigned()] },
  );
  return { target, passive: (flags & 3) === 1, items };
}

function readData(reader: Reader, module: WasmModule): void {
  const flags = reader.unsigned();
  if (flags === 2) reader.unsigned();
  module.data.push({ offset: flags === 1 ? undefined : readConstant(reader, module), bytes: reader.sized().rest() });
}

function readBody(reader: Reader, module: WasmModule): Body {
  const { offset } = reader;
  const locals = reader.list(() => ({ count: reader.unsigned(), type: reader.valueType() }));
  const instructions: Instruction[] = [];
  while (!reader.atEnd) instructions.push(readInstruction(reader, module.types));
  return { offset, locals, instructions };
}

function readSection(id: number, reader: Reader, module: WasmModule): unknown {
  const each = (read: (reader: Reader, module: WasmModule) => unknown) => reader.list(() => read(reader, module));
  switch (id) {
    case 1:
      return each(readType);
    case 2:
      return each(readImport);
    case 3:
    case 4:
    case 5:
    case 6:
      return each(declarations[known(kinds[id - 3])]);
    case 7:
      return each(() => module.exports.push({ name: reader.name(), kind: readKind(reader), index: reader.unsigned() }));
    case 8:
      module.start = reader.unsigned();
      return;
    case 9:
      return each(() => module.elements.push(readElements(reader, module)));
    case 10: {
      let next = module.functions.findIndex(({ origin }) => !origin);
      return each(() => {
        known(module.functions[next++]).body = readBody(reader.sized(), module);
      });
    }
    case 11:
      return each(readData);
    case 12:
      return;
    default:
      throw id === 13 ? unsupported("exceptions") : new Malformed();
  }
}

/** A damaged name section does not make a module invalid. */
function readNames(reader: Reader, module: WasmModule): void {
  try {
    while (!reader.atEnd) {
      const items = { 1: module.functions, 7: module.globals }[reader.byte()];
      const names = reader.sized();
      if (items) names.list(() => Object.assign(known(items[names.unsigned()]), { name: names.name() }));
    }
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
  }
}

function readModule(bytes: Uint8Array): WasmModule {
  const reader = new Reader(bytes);
  if (bytes.length < 8 || reader.word() !== magic) {
    const isText = /^\s*(\(|;;)/.test(Buffer.from(bytes.subarray(0, 64)).toString().replace("\uFEFF", ""));
    throw new WasmError(
      isText
        ? "is in WebAssembly's text format. Assemble it first, with wat2wasm or wasm-as."
        : "is not a WebAssembly module: it does not start with the bytes \\0asm and a version.",
    );
  }
  if (reader.word() >> 16 === 1) throw unsupported("components");
  const module = new WasmModule();
  while (!reader.atEnd) {
    const start = reader.offset;
    const [id, section] = [reader.byte(), reader.sized()];
    if (id !== 0) readSection(id, section, module);
    else module.customSections.push({ name: section.name(), contents: section.rest(), start, end: section.end });
  }
  for (const { name, contents } of module.customSections) if (name === "name") readNames(new Reader(contents), module);
  return module;
}

/** Node's validator has the last word on what is a module, so nothing after this checks an index or a type. */
function validate(bytes: Uint8Array): void {
  if (WebAssembly.validate(bytes)) return;
  try {
    new WebAssembly.Module(bytes);
  } catch (error) {
    const reason = (error as Error).message
      .replace(/^WebAssembly\.Module\(\): /, "")
      .replace(/ @\+(\d+)$/, " (byte $1)");
    throw new WasmError(`is not a valid WebAssembly module: ${reason}.`);
  }
}

/** Throws a WasmError. */
export function decodeModule(bytes: Uint8Array): WasmModule {
  let module: WasmModule | undefined;
  try {
    module = readModule(bytes);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
  }
  validate(bytes);
  if (!module) throw new WasmError("cannot run on a device: it uses a feature beyond WebAssembly 2.0.");
  if (module.customSections.some(({ name }) => name === "linking") && module.exports.length === 0) {
    throw new WasmError("is an object file. Link it first: leave out -c, and pass -Wl,--no-entry,--export=NAME.");
  }
  return module;
}
