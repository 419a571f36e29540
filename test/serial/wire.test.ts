import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { crc32 } from "../../compiler/bundle/index.js";
import { encodeBatch, encodeEnvelope, visitEnvelopes } from "../../runtime/system/serial/wire/envelope.js";
import { encodeFrame, FrameReader } from "../../runtime/system/serial/wire/frames.js";
import { compressBlock, decompressBlock } from "../../runtime/system/serial/wire/lz4.js";
import { decodeWith, encodeWith, lz4Compress, lz4Decompress } from "./reference.js";

const seeded = { seed: 7, numRuns: 200 };
const bytesOf = (text: string) => new Uint8Array(Buffer.from(text));

/** Repetitive enough to compress, with runs longer than one length byte holds. */
const compressible = fc
  .array(fc.tuple(fc.uint8Array({ maxLength: 300, size: "medium" }), fc.nat(40)), { maxLength: 5 })
  .map((parts) => new Uint8Array(Buffer.concat(parts.flatMap(([part, times]) => Array(times).fill(part)))));

const envelopes = fc.record(
  {
    channel: fc.nat(15),
    direction: fc.constantFrom(1, 2),
    sequence: fc.nat(2 ** 31 - 1),
    microseconds: fc.maxSafeNat(),
    kind: fc.constantFrom(1, 2, 3, 4, 5),
    type: fc.constantFrom("", "wiremux.v1.Something", "é語😀"),
    payload: fc.uint8Array({ maxLength: 300, size: "medium" }),
  },
  { noNullPrototype: true },
);

function unpack(bytes: Uint8Array, maxSize = 65536) {
  const all = [];
  visitEnvelopes(new Uint8Array(bytes), maxSize, (envelope) => all.push(envelope));
  return all;
}

describe("beside lz4js", () => {
  test("each reads the other's blocks", () => {
    let compressed = 0;
    const property = fc.property(compressible, (input) => {
      const ours = compressBlock(input);
      if (ours) {
        compressed++;
        expect(ours.length).toBeLessThan(input.length);
        expect(lz4Decompress(ours, input.length)).toEqual(input);
        expect(ours.subarray(-5)).toEqual(input.subarray(-5));
      }
      const theirs = lz4Compress(input);
      if (theirs.length > 0) expect(decompressBlock(theirs, input.length)).toEqual(input);
    });
    fc.assert(property, seeded);
    expect(compressed).toBeGreaterThan(50);
  });

  test.each([
    ["nothing", [], 0],
    ["literals past its end", [0x50, 1, 2], 5],
    ["a match before the start", [0x10, 1, 2, 0, 0], 5],
    ["a distance of zero", [0x10, 1, 0, 0, 0], 5],
    ["more than it was said to hold", [0x1f, 1, 1, 0, 255, 255, 0, 0], 20],
    ["less than it was said to hold", [0x10, 1], 2],
  ])("a block with %s is refused", (_, block, size) => {
    expect(() => decompressBlock(Uint8Array.from(block), size)).toThrow(/damaged/);
  });
});

describe("beside protobufjs", () => {
  test("each reads the other's envelopes", () => {
    const property = fc.property(envelopes, (envelope) => {
      expect(decodeWith("Envelope", encodeEnvelope(envelope))).toEqual({ ...envelope, flags: 0 });
      expect(unpack(encodeWith("Envelope", { ...envelope, flags: 9, later32: 1, later64: 2.5 }))).toEqual([envelope]);
    });
    fc.assert(property, seeded);
  });

  test("each reads the other's batches", () => {
    const property = fc.property(fc.array(envelopes, { minLength: 1, maxLength: 6 }), (records) => {
      const batch = decodeWith("MuxBatch", encodeBatch(records.map(encodeEnvelope)));
      const plain = batch.compression === 2 ? lz4Decompress(batch.records, batch.size) : batch.records;
      expect(decodeWith("Records", plain).records).toEqual(records.map((record) => ({ ...record, flags: 0 })));

      const theirs = encodeWith("Records", { records: [...records, ...records, ...records] });
      const packed = lz4Compress(theirs);
      const payload = encodeWith(
        "MuxBatch",
        packed.length > 0 ? { compression: 2, records: packed, size: theirs.length } : { records: theirs },
      );
      expect(unpack(encodeWith("Envelope", { kind: 6, payload }))).toEqual([...records, ...records, ...records]);
    });
    fc.assert(property, seeded);
  });

  test.each([
    ["would unpack past the limit", { compression: 2, records: [0], size: 2 ** 31 }],
    ["has Wiremux's own compression", { compression: 1, records: [0], size: 1 }],
  ])("a batch that %s is refused", (_, batch) => {
    expect(() => unpack(encodeWith("Envelope", { kind: 6, payload: encodeWith("MuxBatch", batch) }))).toThrow(
      /unpacked/,
    );
  });
});

describe("frames", () => {
  const frame = (text: string) => encodeFrame(bytesOf(text), crc32);

  function read(stream: Uint8Array[], pieceSize: number) {
    const seen = { text: "", frames: [], dropped: 0 };
    const reader = new FrameReader(64, crc32, {
      text: (bytes) => {
        seen.text += Buffer.from(bytes).toString("latin1");
      },
      frame: (payload) => seen.frames.push(Buffer.from(payload).toString("latin1")),
      dropped: () => seen.dropped++,
    });
    for (let rest = Buffer.concat(stream); rest.length > 0; ) {
      const count = rest.copy(reader.buffer, reader.filled, 0, Math.min(pieceSize, rest.length));
      reader.took(count);
      rest = rest.subarray(count);
    }
    reader.giveUpWaiting();
    return seen;
  }

  test("have the published layout", () => {
    expect(Buffer.from(frame("123456789")).toString("hex", 0, 14)).toBe("574d55580100" + "09000000" + "2639f4cb");
  });

  test.each([1, 3, 1000])("and the text between them come through in pieces of %i", (pieceSize) => {
    const stream = [
      bytesOf("boot WMU WMUX W"),
      frame("one WMUX\x01\x00"),
      frame(""),
      bytesOf("ok\n"),
      frame("x".repeat(64)),
    ];
    expect(read(stream, pieceSize)).toEqual({
      text: "boot WMU WMUX Wok\n",
      frames: ["one WMUX\x01\x00", "", "x".repeat(64)],
      dropped: 0,
    });
  });

  test("damaged at any bit, or cut at any byte, cost no other frame", () => {
    const whole = frame("reboot\n");
    const flipped = Array.from({ length: whole.length * 8 }, (_, bit) =>
      whole.with(bit >> 3, whole[bit >> 3] ^ (1 << (bit & 7))),
    );
    const cut = Array.from(whole, (_, length) => whole.subarray(0, length));
    for (const damaged of [...flipped, ...cut]) {
      expect(read([frame("a"), damaged, frame("b"), frame("c")], 5).frames).toEqual(["a", "b", "c"]);
    }
    expect(read([flipped.at(-20), bytesOf("on")], 5)).toEqual({ text: "on", frames: [], dropped: 1 });
  });
});
