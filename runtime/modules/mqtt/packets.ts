// The packets of MQTT 3.1.1.
import { type Data, joinBytes, toBytes } from "../net/bytes";
import type { Socket } from "../net/socket";
import { MqttError, malformed } from "./error";
import { type ClientOptions, checkQos, type PublishOptions, type QoS } from "./options";
import { checkTopic } from "./topics";

/** A packet's first byte. That of a publication also holds its flags. */
export enum Kind {
  Connect = 0x10,
  Connack = 0x20,
  Publish = 0x30,
  Puback = 0x40,
  Subscribe = 0x82,
  Suback = 0x90,
  Unsubscribe = 0xa2,
  Unsuback = 0xb0,
  Pingreq = 0xc0,
  Pingresp = 0xd0,
  Disconnect = 0xe0,
}

export const duplicateFlag = 8;

/** Bytes whose `toString` reads them as UTF-8, as that of Node's Buffer does. */
export class Payload extends Uint8Array {
  override toString(): string {
    return new TextDecoder().decode(this);
  }
}

export interface Message {
  readonly topic: string;
  readonly payload: Payload;
  readonly qos: QoS;
  readonly retain: boolean;
  readonly dup: boolean;
}

export interface Packet {
  readonly first: number;
  /** Shorter than `size` if the packet is too large to keep. */
  readonly body: Uint8Array<ArrayBuffer>;
  readonly size: number;
}

export const word = (value: number): number[] => [value >> 8, value & 255];
export const wordAt = (bytes: Uint8Array, offset: number): number => (bytes[offset] << 8) | bytes[offset + 1];

export function field(data: Data): Uint8Array {
  const bytes = toBytes(data);
  if (bytes.length > 65535) throw new RangeError("A topic, a name, a password or a will holds at most 65,535 bytes");
  return joinBytes([word(bytes.length), bytes]);
}

export function encode(first: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const header = [first];
  let size = parts.reduce((sum, part) => sum + part.length, 0);
  for (; size > 127; size >>= 7) header.push((size & 127) | 128);
  return joinBytes([header, [size], ...parts]);
}

export function encodeConnect(
  { clientId, username, password, will, clean = true }: ClientOptions,
  keepalive: number,
): Uint8Array {
  if (!Number.isInteger(keepalive) || keepalive < 0 || keepalive > 65535) {
    throw new RangeError(`keepalive is from 0 to 65535 seconds, not ${keepalive}`);
  }
  if (password !== undefined && username === undefined) throw new TypeError("A password needs a username");
  if (!clean && !clientId) throw new TypeError("A session that is not clean needs a clientId");
  const fields = [
    clientId ?? `chipscript${Math.floor(Math.random() * 2 ** 48).toString(16)}`,
    will && checkTopic(will.topic),
    will?.payload,
    username,
    password,
  ];
  if (will && will.payload === undefined) throw new TypeError("A will needs a payload");
  const willFlags = will ? 4 | (checkQos(will.qos) << 3) | (will.retain ? 32 : 0) : 0;
  const flags = (clean ? 2 : 0) | willFlags | (password === undefined ? 0 : 64) | (username === undefined ? 0 : 128);
  const given = fields.filter((item) => item !== undefined);
  return encode(Kind.Connect, field("MQTT"), [4, flags], word(keepalive), ...given.map(field));
}

/** `id` is 0 for QoS 0. */
export function encodePublish(topic: string, payload: Data, { retain }: PublishOptions, id: number): Uint8Array {
  return encode(
    Kind.Publish | (id ? 2 : 0) | (retain ? 1 : 0),
    field(checkTopic(topic)),
    id ? word(id) : [],
    toBytes(payload),
  );
}

export function decodePublish({ first, body }: Packet): { message: Message; id: number } {
  const qos = (first >> 1) & 3;
  const topicEnd = 2 + wordAt(body, 0);
  const start = topicEnd + 2 * qos;
  if (qos > 1) throw malformed(`a message has QoS ${qos}`);
  if (topicEnd === 2 || start > body.length) throw malformed("a topic is empty, or longer than its packet");
  const topic = new TextDecoder().decode(body.subarray(2, topicEnd));
  const message = {
    topic,
    payload: new Payload(body.buffer, start),
    qos: qos as QoS,
    retain: !!(first & 1),
    dup: !!(first & duplicateFlag),
  };
  return { message, id: qos && wordAt(body, topicEnd) };
}

async function readMore(socket: Socket): Promise<Uint8Array> {
  const bytes = await socket.read();
  if (bytes) return bytes;
  throw new MqttError("ECLOSED", "The broker closed the connection");
}

/** Keeps at most `limit` bytes of a message, and passes over the rest. Any other packet that large is an error. */
export async function readPacket(socket: Socket, limit: number): Promise<Packet> {
  let bytes = await readMore(socket);
  const first = bytes[0];
  let size = 0;
  let offset = 1;
  for (let shift = 0, more = true; more; shift += 7) {
    if (shift > 21) throw malformed("its length has more than four bytes");
    if (offset === bytes.length) [bytes, offset] = [await readMore(socket), 0];
    size |= (bytes[offset] & 127) << shift;
    more = bytes[offset++] > 127;
  }
  if (size > limit && (first & 0xf0) !== Kind.Publish) throw malformed(`one of type ${first >> 4} has ${size} bytes`);
  const body = new Uint8Array(Math.min(size, limit));
  for (let done = 0; done < size; ) {
    if (offset === bytes.length) [bytes, offset] = [await readMore(socket), 0];
    const count = Math.min(size - done, bytes.length - offset);
    if (done < body.length) body.set(bytes.subarray(offset, offset + Math.min(count, body.length - done)), done);
    done += count;
    offset += count;
  }
  socket.unshift(bytes.subarray(offset));
  return { first, body, size };
}
