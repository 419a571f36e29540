import { type ModuleMetadata, unitHeaderSize, unitMagic } from "../bytecode/format.js";
import { decodeText } from "../bytecode/text.js";
import { BundleError } from "./format.js";

const metadataField = 28;

export function unitMetadata(unit: Uint8Array): ModuleMetadata {
  const bytes = Buffer.from(unit.buffer, unit.byteOffset, unit.length);
  try {
    if (bytes.length >= unitHeaderSize && bytes.length % 4 === 0 && bytes.readUInt32LE(0) === unitMagic) {
      const cell = bytes.readUInt32LE(metadataField);
      const text = bytes.subarray(cell + 4, cell + 4 + (bytes.readUInt32LE(cell) >>> 8));
      const metadata = JSON.parse(decodeText(text)) as ModuleMetadata;
      if (typeof metadata.id === "string") return metadata;
    }
  } catch {
    // An offset out of range and broken JSON are the same fault as the checks above.
  }
  throw new BundleError("The bundle is damaged: it holds something that is not a compiled module. Build it again.");
}
