import { createHash } from "node:crypto";
import { unitHashSize } from "./format.js";

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** The CRC of zlib, which Node has only from 20.15 on. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) crc = (crc >>> 8) ^ (crcTable[(crc ^ byte) & 0xff] as number);
  return ~crc >>> 0;
}

/** What a device knows a unit by, in hex. */
export function unitHash(unit: Uint8Array): string {
  return createHash("sha256").update(unit).digest().toString("hex", 0, unitHashSize);
}

/** Names a program by its units' hashes, whichever of them a bundle leaves out. `status` shows the same name. */
export function programId(hashes: readonly string[]): string {
  return createHash("sha256")
    .update(Buffer.from(hashes.join(""), "hex"))
    .digest()
    .toString("hex", 0, 8);
}
