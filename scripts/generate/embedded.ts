/** Writes the ROM and the system program as C, for the ports that link them in: see native/ports/embedded.h. */
import type { Rom } from "../../cli/simulator/rom.js";

const wordsPerLine = 12;

function wordArray(name: string, bytes: Uint8Array, format: (word: number, index: number) => string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const words = Array.from({ length: bytes.length / 4 }, (_, index) => {
    const separator = index % wordsPerLine === 0 ? "\n" : "";
    return separator + format(view.getUint32(index * 4, true), index);
  });
  return `_Alignas(8) const uint32_t ${name}[] = {${words.join(",")}};`;
}

export function generateRomSource({ image, relocations }: Rom): string {
  const isOffset = (index: number): boolean => (((relocations[index >> 3] ?? 0) >> (index & 7)) & 1) === 1;
  return [
    "// Generated from runtime/builtins.",
    '#include "embedded.h"',
    "#if UINTPTR_MAX == UINT32_MAX",
    "#define REF(offset) ((uint32_t)cs_rom + offset)",
    "#else",
    "#define REF(offset) offset",
    "#endif",
    wordArray("cs_rom", image, (word, index) => (isOffset(index) ? `REF(${word}u)` : `${word}u`)),
    "",
  ].join("\n");
}

export function generateSystemUnitSource(unit: Uint8Array): string {
  return [
    "// Generated from runtime/system.",
    '#include "embedded.h"',
    wordArray("cs_system_unit", unit, (word) => `${word}u`),
    `const uint32_t cs_system_unit_size = ${unit.length};`,
    "",
  ].join("\n");
}
