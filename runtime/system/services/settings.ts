// The Settings service. It has a space of NVS to itself, so it cannot reach the key or the Wi-Fi passwords.
// An entry is the JSON of [key, value], under the start of the key's hash, since NVS takes only short names.
import { sha256Hex } from "native:system/hash";
import { nvsGet, nvsKeyAt, nvsSet } from "native:system/nvs";
import { ServiceError } from "../../modules/services/error";
import { byteLength } from "../bytes";
import { emit, registerService } from "./dispatcher";

const space = "settings1";
const nameLength = 15;
const maxKeyLength = 32;
const maxKeys = 48;
const maxEntryBytes = 1024;
/** Leaves the system its share of the smallest NVS partition. */
const maxTotalBytes = 6144;

const schema = `{"name":"Settings","description":"Values by key, kept across deploys and power cuts.","functions":{
"get":{"parameters":[{"name":"key","type":"string"}],"result":{},"description":"The value, or null if there is none."},
"set":{"parameters":[{"name":"key","type":"string"},{"name":"value"}],"description":"Null removes the key."},
"remove":{"parameters":[{"name":"key","type":"string"}]},
"keys":{"parameters":[],"result":{"type":"array","items":{"type":"string"}}},
"clear":{"parameters":[]}
},"events":{
"changed":{"payload":{"type":"object","properties":{"key":{"type":"string"},"value":{}},"required":["key","value"]},"description":"The value is null for a key that was removed."}
}}`;

function forEachEntry(visit: (text: string, name: string) => void): void {
  for (let index = 0, name = nvsKeyAt(space, 0); name !== undefined; name = nvsKeyAt(space, ++index)) {
    visit(nvsGet(space, name) as string, name);
  }
}

function requireRoom(key: string, name: string, text: string): void {
  const size = byteLength(text);
  let total = size;
  let count = 1;
  forEachEntry((other, otherName) => {
    if (otherName === name) return;
    total += byteLength(other);
    count++;
  });
  if (size <= maxEntryBytes && count <= maxKeys && total <= maxTotalBytes) return;
  const limit =
    size > maxEntryBytes
      ? `one holds ${maxEntryBytes} bytes of JSON`
      : `there can be ${maxKeys}, with ${maxTotalBytes} bytes in all`;
  throw new ServiceError("too-large", `There is no room for the setting "${key}": ${limit}`);
}

function nameOf(key: string): string {
  if (key === "" || key.length > maxKeyLength) {
    throw new ServiceError("invalid", `The parameter key must have 1 to ${maxKeyLength} characters`);
  }
  return sha256Hex(key).slice(0, nameLength);
}

function store(key: string, value: unknown): void {
  const name = nameOf(key);
  const text = value === null ? undefined : JSON.stringify([key, value]);
  // Writing the same again would only wear the flash.
  if (text === nvsGet(space, name)) return;
  if (text !== undefined) requireRoom(key, name, text);
  nvsSet(space, name, text);
  emit("Settings", "changed", { key, value });
}

function call(name: string, args: unknown[]): unknown {
  const key = args[0] as string;
  if (name === "get") return JSON.parse(nvsGet(space, nameOf(key)) ?? "[]")[1];
  if (name === "set" || name === "remove") return store(key, args[1] ?? null);
  const keys: string[] = [];
  forEachEntry((text) => keys.push(JSON.parse(text)[0]));
  if (name === "keys") return keys.sort();
  for (const each of keys) store(each, null);
  return undefined;
}

registerService({ name: "Settings", schema, call });
