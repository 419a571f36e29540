import type { Position } from "../ir/graph.js";
import type { Code } from "./code.js";

type InlinedFrame = NonNullable<Position["inlined"]>;

/** Outermost first. */
function framesOf(position: Position | undefined): InlinedFrame[] {
  return position?.inlined ? [...framesOf(position.inlined.call), position.inlined] : [];
}

/** The position table of a code cell. `distanceTo` gives the bytes from that cell to a string's. */
export function encodePositions(code: Code, distanceTo: (text: string) => number): number[] {
  const bytes: number[] = [];
  const write = (...values: number[]) => {
    for (let rest of values) {
      for (; rest >= 0x80; rest >>>= 7) bytes.push(0x80 | (rest & 0x7f));
      bytes.push(rest);
    }
  };
  let lastOffset = 0;
  let lastLine = 0;
  const entry = (offset: number, line: number, column: number) => {
    const lines = line - lastLine;
    write((offset - lastOffset) / 2, (lines << 1) ^ (lines >> 31), column);
    lastOffset = offset;
    lastLine = line;
  };

  const open: InlinedFrame[] = [];
  for (const { offset, position } of code.positions) {
    const frames = framesOf(position);
    for (; open.some((frame, depth) => frame !== frames[depth]); open.pop()) {
      entry(offset, lastLine, 0);
      write(0);
    }
    for (const frame of frames.slice(open.length)) {
      if (frame.call) entry(offset, frame.call.line, frame.call.column);
      entry(offset, lastLine, 0);
      write(1);
      for (const distance of [frame.callee.signature.name, frame.callee.signature.file].map(distanceTo)) {
        for (let shift = 0; shift < 32; shift += 8) bytes.push((distance >> shift) & 0xff);
      }
      open.push(frame);
    }
    entry(offset, position.line, position.column);
  }
  return bytes;
}
