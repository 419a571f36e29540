import { asBytes, asNumber, asText, decodeFields, visitFields } from "../../runtime/system/serial/wire/protobuf.js";

export interface Manifest {
  readonly device: string;
  readonly firmware: string;
  /** Names by channel number. */
  readonly channels: ReadonlyMap<number, string>;
}

/** Undefined if it is malformed. */
export function decodeManifest(bytes: Uint8Array): Manifest | undefined {
  try {
    const channels = new Map<number, string>();
    visitFields(bytes, (field, value) => {
      if (field !== 5) return;
      const [, id, name] = decodeFields(asBytes(value));
      channels.set(asNumber(id), asText(name));
    });
    const [, device, firmware] = decodeFields(bytes);
    return { device: asText(device), firmware: asText(firmware), channels };
  } catch {
    return undefined;
  }
}
