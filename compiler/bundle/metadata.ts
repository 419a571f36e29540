import { type ModuleMetadata, unitHeaderSize, unitMagic } from "../bytecode/format.js";
import { BundleError } from "./format.js";

const metadataField = 28;

/** In CESU-8 each UTF-16 unit stands alone, so a UTF-8 decoder would refuse the halves of a pair. */
function decodeCesu8(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\xc0-\xdf].|[\xe0-\xef]../gs, (sequence) => {
    let unit = sequence.charCodeAt(0) & (sequence.length === 2 ? 0x1f : 0x0f);
    for (let index = 1; index < sequence.length; index++) unit = (unit << 6) | (sequence.charCodeAt(index) & 0x3f);
    return String.fromCharCode(unit);
  });
}

export function unitMetadata(unit: Uint8Array): ModuleMetadata {
  const bytes = Buffer.from(unit.buffer, unit.byteOffset, unit.length);
  try {
    if (bytes.length >= unitHeaderSize && bytes.length % 4 === 0 && bytes.readUInt32LE(0) === unitMagic) {
      const cell = bytes.readUInt32LE(metadataField);
      const text = bytes.subarray(cell + 4, cell + 4 + (bytes.readUInt32LE(cell) >>> 8));
      const metadata = JSON.parse(decodeCesu8(text)) as ModuleMetadata;
      if (typeof metadata.id === "string") return metadata;
    }
  } catch {
    // An offset out of range and broken JSON are the same fault as the checks above.
  }
  throw new BundleError("The bundle is damaged: it holds something that is not a compiled module. Build it again.");
}
