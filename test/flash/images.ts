/** Firmware images with the real format, and noise for code. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { encodeTable } from "../../cli/partitions/binary.js";
import { readCsv } from "../../cli/partitions/csv.js";
import { packagePath } from "../../compiler/package-path.js";

export const megabyte = 1024 * 1024;

export function noise(seed: string, size: number): Buffer {
  return createHash("shake256", { outputLength: size }).update(seed).digest();
}

export function program(seed: string, size: number, { chipId = 2, megabytes = 4 } = {}): Buffer {
  const header = Buffer.alloc(24);
  header.set([0xe9, 2, 2, Math.log2(megabytes) << 4]);
  header.writeUInt16LE(chipId, 12);
  header[23] = 1;
  const segments = [noise(seed, 256), noise(`${seed}+`, size)];
  const headed = segments.flatMap((data) => [Buffer.from(Uint32Array.of(0x3f000020, data.length).buffer), data]);
  const body = Buffer.concat([header, ...headed]);
  const padded = Buffer.concat([body, Buffer.alloc(16 - (body.length % 16))]);
  padded[padded.length - 1] = Buffer.concat(segments).reduce((sum, byte) => sum ^ byte, 0xef);
  return Buffer.concat([padded, createHash("sha256").update(padded).digest()]);
}

/** One of ours by its name, or any as CSV. */
export function table(nameOrCsv: string): Buffer {
  const csv = nameOrCsv.includes(",") ? nameOrCsv : readFileSync(packagePath("partitions", `${nameOrCsv}.csv`));
  return encodeTable(readCsv(Buffer.from(csv), "table.csv"));
}

export function mergedImage({ seed = "one", layout = "4mb", chipId = 2, megabytes = 4 } = {}): Buffer {
  const app = program(`app ${seed}`, 40_000, { chipId, megabytes });
  const image = Buffer.alloc(0x10000 + app.length, 0xff);
  image.set(program("bootloader", 3000, { chipId, megabytes }), 0x1000);
  image.set(table(layout), 0x8000);
  image.set(app, 0x10000);
  return image;
}
