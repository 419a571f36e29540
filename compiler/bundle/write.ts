import { bytecodeVersion } from "../bytecode/format.js";
import { crc32, unitHash } from "./checksums.js";
import { bundleHeaderSize, bundleMagic, bundleVersion, tableEntrySize, trailerSize } from "./format.js";
import { unitMetadata } from "./metadata.js";

export interface BundleOptions {
  /** Hashes of the units to leave out, because the device has them. */
  readonly omit?: ReadonlySet<string>;
}

/** Packs compiled units, the entry module first. The order of the others makes no difference to the bytes. */
export function writeBundle(units: readonly Uint8Array[], options: BundleOptions = {}): Uint8Array {
  const [entry, ...others] = units.map((bytes) => ({ bytes, hash: unitHash(bytes), metadata: unitMetadata(bytes) }));
  if (!entry) throw new RangeError("A bundle needs at least its entry module");
  others.sort((a, b) => (a.metadata.id < b.metadata.id ? -1 : 1));
  const ordered = [entry, ...others];

  const names = new Set<string>();
  for (const { metadata } of ordered) {
    for (const [request, name] of metadata.imports ?? []) {
      if (/^(native:$|stand-in:)/.test(metadata.requests?.[request] ?? "")) names.add(name);
    }
  }
  const natives = Buffer.from(
    [...names]
      .sort()
      .map((name) => `${name}\n`)
      .join(""),
  );
  const nativesOffset = bundleHeaderSize + ordered.length * tableEntrySize;
  const nativeBytes = (natives.length + 3) & ~3;

  const sent = new Set(ordered.filter(({ hash }) => !options.omit?.has(hash)));
  let offset = nativesOffset + nativeBytes;
  const bundle = Buffer.alloc([...sent].reduce((size, { bytes }) => size + bytes.length, offset + trailerSize));
  bundle.writeUInt32LE(bundleMagic, 0);
  bundle.writeUInt16LE(bundleVersion, 4);
  bundle.writeUInt16LE(bytecodeVersion, 6);
  bundle.writeUInt32LE(bundle.length, 8);
  bundle.writeUInt32LE(ordered.length, 12);
  bundle.writeUInt32LE(nativeBytes, 16);
  bundle.writeUInt32LE(crc32(bundle.subarray(0, 20)), 20);
  bundle.set(natives, nativesOffset);
  ordered.forEach((unit, index) => {
    const row = bundleHeaderSize + index * tableEntrySize;
    bundle.writeUInt32LE(unit.bytes.length, row + 4);
    bundle.write(unit.hash, row + 8, "hex");
    if (!sent.has(unit)) return;
    bundle.writeUInt32LE(offset, row);
    bundle.set(unit.bytes, offset);
    offset += unit.bytes.length;
  });
  bundle.writeUInt32LE(crc32(bundle.subarray(0, offset)), offset);
  return new Uint8Array(bundle.buffer, bundle.byteOffset, bundle.length);
}
