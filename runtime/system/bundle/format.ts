// The device's side of compiler/bundle/format.ts.
import { bytecodeVersion, firmwareVersion } from "native:system/device";
import { HttpError } from "../../modules/http/error";

export const bundleMagic = 0x42534843;
export const headerSize = 24;
export const rowSize = 24;
export const hashOffset = 8;
export const hashSize = 16;
export const trailerSize = 4;
export const maxUnits = 400;

const bundleVersion = 1;
/** Both versions, in the word that a bundle's header has them in. */
export const ownFormat = bundleVersion | (bytecodeVersion() << 16);

export function describeFormat(format: number): string {
  return `${format & 0xffff}.${format >>> 16}`;
}

export function damaged(reason: string): HttpError {
  return new HttpError(400, `The bundle is damaged: ${reason}. Build it and send it again.`);
}

export function checkFormat(format: number): void {
  if (format === ownFormat) return;
  const isNewer = (format & 0xffff) > bundleVersion || format >>> 16 > bytecodeVersion();
  throw new HttpError(
    409,
    `The bundle has format ${describeFormat(format)}, and firmware ${firmwareVersion()} runs ` +
      `${describeFormat(ownFormat)}. ${isNewer ? "Update the firmware, or build" : "Build"} it with ` +
      `chipscript ${firmwareVersion()}.`,
  );
}
