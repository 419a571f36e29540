// Wiremux's messages by way of other people's protobuf and LZ4, to hold ours against.
import lz4 from "lz4js";
import protobuf from "protobufjs";

const { root } = protobuf.parse(`syntax = "proto3";
  message Envelope {
    uint32 channel = 1; uint32 direction = 2; uint32 sequence = 3; uint64 microseconds = 4; uint32 kind = 5;
    string type = 6; bytes payload = 7; uint32 flags = 8;
    optional fixed32 later32 = 20; optional double later64 = 21;
  }
  message MuxBatch { uint32 compression = 1; bytes records = 2; uint32 size = 3; }
  message Records { repeated Envelope records = 1; }
  message Channel {
    uint32 id = 1; string name = 2; string description = 3; repeated uint32 directions = 4; repeated uint32 kinds = 5;
    repeated string types = 6; uint32 flags = 7; uint32 defaultKind = 8; repeated uint32 modes = 9; uint32 defaultMode = 10;
  }
  message Manifest {
    string device = 1; string firmware = 2; uint32 protocol = 3; uint32 maxChannels = 4; repeated Channel channels = 5;
    uint32 endianness = 6; uint32 maxPayload = 7; string transport = 8; uint32 features = 9; string sdk = 10;
    string sdkVersion = 11;
  }`);

export function encodeWith(type: string, message: object): Uint8Array {
  return new Uint8Array(root.lookupType(type).encode(message).finish());
}

export function decodeWith(name: string, bytes: Uint8Array) {
  const type = root.lookupType(name);
  const withPlainBytes = (value) => {
    if (value instanceof Uint8Array) return new Uint8Array(value);
    if (Array.isArray(value)) return value.map(withPlainBytes);
    if (typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withPlainBytes(member)]));
  };
  return withPlainBytes(type.toObject(type.decode(bytes), { defaults: true, longs: Number }));
}

/** Empty if the library found nothing to compress. */
export function lz4Compress(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(lz4.compressBound(input.length));
  return output.subarray(0, lz4.compressBlock(input, output, 0, input.length, new Uint32Array(1 << 16)));
}

export function lz4Decompress(block: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, lz4.decompressBlock(block, output, 0, block.length, 0));
}
