import { UserError } from "../user-error.js";

/**
 * A bundle is a program in one file. It is little-endian, and every part is 4-aligned.
 *
 *   header   0  u32 magic
 *            4  u16 bundleVersion, u16 bytecodeVersion
 *            8  u32 byteLength, of the whole file
 *           12  u32 unitCount
 *           16  u32 nativeBytes
 *           20  u32 CRC-32 of the 20 bytes before
 *   table    for each unit: u32 offset, u32 size, and the first 16 bytes of its SHA-256. The entry module is first.
 *            Offset 0 says that the unit is left out, because the device has it.
 *   natives  `nativeBytes` bytes: the host natives that the program imports, each name ended by "\n", then zeros
 *   units    back to back, in the table's order
 *   trailer  u32 CRC-32 of everything before
 *
 * The magic, the versions and the header's CRC keep their places in every version, so that any firmware can tell a
 * bundle that is too new from one that is damaged. runtime/system/bundle/format.ts is the device's side of this file.
 */
export const bundleMagic = 0x42534843;
export const bundleVersion = 1;
export const bundleHeaderSize = 24;
export const tableEntrySize = 24;
export const unitHashSize = 16;
export const trailerSize = 4;

/** A bundle that cannot be read. The message names the cause and the remedy. */
export class BundleError extends UserError {
  override name = "BundleError";
}
