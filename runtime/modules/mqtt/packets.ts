// The packets of MQTT 3.1.1.
import { type Data, joinBytes, toBytes } from "../net/bytes";
import { MqttError, malformed } from "./error";
import { checkQos, type PublishOptions, type QoS, type Settings } from "./options";
import { Payload } from "./payload";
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

const refusals =
  "Unacceptable protocol version,Identifier rejected,Server unavailable,Bad username or password,Not authorized";

export interface Message {
  readonly topic: string;
  readonly payload: Payload;
  readonly qos: QoS;
  readonly retain: boolean;
  readonly dup: boolean;
  /** For QoS 1. */
  readonly messageId: number | undefined;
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

export function encodeConnect({ clientId, username, password, will, clean = true, keepalive }: Settings): Uint8Array {
  if (password !== undefined && username === undefined) throw new TypeError("A password needs a username");
  if (will && will.payload === undefined) throw new TypeError("A will needs a payload");
  if (`${clientId}${username}`.includes("\0")) throw new TypeError("A clientId or a username cannot hold a NUL");
  const fields = [clientId, will && checkTopic(will.topic), will?.payload, username, password];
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

/** Whether the broker had kept a session. Throws unless it accepts the login. */
export function decodeConnack({ first, body, size }: Packet): boolean {
  if (first !== Kind.Connack || size !== 2 || body[0] > 1) throw malformed("the first is not an answer to the login");
  if (body[1] === 0) return body[0] === 1;
  throw new MqttError(body[1], `Connection refused: ${refusals.split(",")[body[1] - 1] ?? `code ${body[1]}`}`);
}

function decodeTopic(bytes: Uint8Array): string {
  try {
    return checkTopic(new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
  } catch {
    throw malformed("a topic is empty, is not UTF-8, or holds a wildcard or a NUL");
  }
}

export function decodePublish({ first, body }: Packet): Message {
  const qos = (first >> 1) & 3;
  const topicEnd = 2 + wordAt(body, 0);
  const start = topicEnd + 2 * qos;
  if (qos > 1) throw malformed(`a message has QoS ${qos}`);
  if (start > body.length) throw malformed("a topic is longer than its packet");
  const messageId = qos ? wordAt(body, topicEnd) : undefined;
  if (messageId === 0) throw malformed("a message has the id 0");
  return {
    topic: decodeTopic(body.subarray(2, topicEnd)),
    payload: new Payload(body.buffer, start),
    qos: qos as QoS,
    retain: !!(first & 1),
    dup: !!(first & duplicateFlag),
    messageId,
  };
}
