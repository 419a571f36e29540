import { bytecodeVersion, type ModuleMetadata } from "../bytecode/format.js";
import { crc32, programId, unitHash } from "./checksums.js";
import { BundleError, bundleHeaderSize, bundleMagic, bundleVersion, tableEntrySize, trailerSize } from "./format.js";
import { unitMetadata } from "./metadata.js";

export interface BundleUnit {
  readonly hash: string;
  readonly bytes: Uint8Array;
  readonly metadata: ModuleMetadata;
}

export interface Bundle {
  readonly id: string;
  /** The entry module is first. */
  readonly units: readonly BundleUnit[];
  /** The host natives that a device must have to run it. */
  readonly natives: readonly string[];
}

/** Whether the bytes begin as a bundle does, whole or not. */
export function isBundle(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true) === bundleMagic;
}

function damaged(reason: string): BundleError {
  return new BundleError(`The bundle is damaged: ${reason}. Build it again with \`devs build\`.`);
}

function checkEnvelope(bytes: Buffer): void {
  if (!isBundle(bytes)) throw new BundleError("This is not a bundle. Make one with `devs build`.");
  if (bytes.length < bundleHeaderSize) throw damaged("it ends within its header");
  if (bytes.readUInt32LE(20) !== crc32(bytes.subarray(0, 20))) throw damaged("its header's checksum is wrong");
  const version = `${bytes.readUInt16LE(4)}.${bytes.readUInt16LE(6)}`;
  const ours = `${bundleVersion}.${bytecodeVersion}`;
  if (version !== ours) {
    throw new BundleError(
      `The bundle has format ${version}, and this chipscript reads ${ours}. Build it again, or update chipscript.`,
    );
  }
  const length = bytes.readUInt32LE(8);
  if (bytes.length !== length) throw damaged(`it has ${bytes.length} bytes instead of ${length}`);
  const end = length - trailerSize;
  if (bytes.readUInt32LE(end) !== crc32(bytes.subarray(0, end))) throw damaged("its checksum is wrong");
}

/** Checks and unpacks a whole bundle, or throws a BundleError. */
export function readBundle(bundle: Uint8Array): Bundle {
  const bytes = Buffer.from(bundle.buffer, bundle.byteOffset, bundle.length);
  checkEnvelope(bytes);
  const nativesOffset = bundleHeaderSize + bytes.readUInt32LE(12) * tableEntrySize;
  const unitsOffset = nativesOffset + bytes.readUInt32LE(16);
  const end = bytes.length - trailerSize;
  if (nativesOffset === bundleHeaderSize || unitsOffset > end) throw damaged("its table does not fit");

  const units: BundleUnit[] = [];
  let offset = unitsOffset;
  for (let row = bundleHeaderSize; row < nativesOffset; row += tableEntrySize) {
    if (bytes.readUInt32LE(row) === 0) {
      throw new BundleError("The bundle holds only part of a program. Make a whole one with `devs build`.");
    }
    const size = bytes.readUInt32LE(row + 4);
    if (bytes.readUInt32LE(row) !== offset || offset + size > end) throw damaged("its table does not fit");
    const unit = bundle.subarray(offset, offset + size);
    const hash = bytes.toString("hex", row + 8, row + tableEntrySize);
    if (unitHash(unit) !== hash) throw damaged(`module ${units.length + 1} does not match its hash`);
    units.push({ hash, bytes: unit, metadata: unitMetadata(unit) });
    offset += size;
  }
  if (offset !== end) throw damaged("its table does not fit");
  const natives = bytes.toString("utf8", nativesOffset, unitsOffset).split("\n").slice(0, -1);
  return { id: programId(units.map(({ hash }) => hash)), units, natives };
}
