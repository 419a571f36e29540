import { compressBlock, decompressBlock } from "./lz4.js";
import { asBytes, asNumber, asText, concatBytes, decodeFields, encodeFields, visitFields } from "./protobuf.js";

export enum Direction {
  ToDevice = 1,
  FromDevice = 2,
}

export enum Kind {
  Text = 1,
  Binary = 2,
  Protobuf = 3,
  Control = 4,
  Event = 5,
  Batch = 6,
}

export enum Channel {
  Control = 0,
  Console = 1,
  Log = 2,
  Telemetry = 3,
  Deploy = 4,
}

enum Compression {
  None = 0,
  Lz4 = 2,
}

export const batchType = "wiremux.v1.MuxBatch";
export const manifestType = "wiremux.v1.DeviceManifest";
export const manifestRequestType = "wiremux.v1.DeviceManifestRequest";

export interface Envelope {
  readonly channel: number;
  readonly direction: Direction;
  readonly sequence: number;
  readonly microseconds: number;
  readonly kind: Kind;
  readonly type: string;
  readonly payload: Uint8Array;
}

export function encodeEnvelope({
  channel,
  direction,
  sequence,
  microseconds,
  kind,
  type,
  payload,
}: Envelope): Uint8Array {
  return encodeFields([channel, direction, sequence, microseconds, kind, type, payload]);
}

function decodeEnvelope(bytes: Uint8Array): Envelope {
  const fields = decodeFields(bytes);
  return {
    channel: asNumber(fields[1]),
    direction: asNumber(fields[2]),
    sequence: asNumber(fields[3]),
    microseconds: asNumber(fields[4]),
    kind: asNumber(fields[5]),
    type: asText(fields[6]),
    payload: asBytes(fields[7]),
  };
}

/** The payload of a batch of encoded envelopes, compressed if that saves bytes. */
export function encodeBatch(records: readonly Uint8Array[]): Uint8Array {
  const plain = concatBytes(records.map((record) => encodeFields([record])));
  const compressed = compressBlock(plain);
  return encodeFields([compressed ? Compression.Lz4 : Compression.None, compressed ?? plain, plain.length]);
}

/** Visits a frame's envelope, or each record if it is a batch. Throws if it is malformed or unpacks past `maxSize`. */
export function visitEnvelopes(bytes: Uint8Array, maxSize: number, visit: (envelope: Envelope) => void): void {
  const envelope = decodeEnvelope(bytes);
  if (envelope.kind !== Kind.Batch) {
    visit(envelope);
    return;
  }
  const [, compression = Compression.None, records, size] = decodeFields(envelope.payload);
  const compressed = compression === Compression.Lz4 && asNumber(size) <= maxSize;
  if (!compressed && compression !== Compression.None) throw new RangeError("The batch cannot be unpacked");
  const plain = compressed ? decompressBlock(asBytes(records), asNumber(size)) : asBytes(records);
  visitFields(plain, (field, record) => {
    if (field === 1) visit(decodeEnvelope(asBytes(record)));
  });
}
