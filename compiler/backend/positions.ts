import type { Code } from "./code.js";

/** The position table of a code cell. */
export function encodePositions(code: Code): number[] {
  const bytes: number[] = [];
  const write = (value: number) => {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) bytes.push(0x80 | (rest & 0x7f));
    bytes.push(rest);
  };
  let lastOffset = 0;
  let lastLine = 0;
  for (const { offset, position } of code.positions) {
    const lines = position.line - lastLine;
    write((offset - lastOffset) / 2);
    write((lines << 1) ^ (lines >> 31));
    write(position.column);
    lastOffset = offset;
    lastLine = position.line;
  }
  return bytes;
}
