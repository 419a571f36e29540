import { deviceKey } from "native:system/device";
import { nvsGet, nvsSet } from "native:system/nvs";
import { HttpError } from "../modules/http/error";
import { note } from "./log";

const minKeyLength = 16;
const maxKeyLength = 128;

let isReplaced = false;

/** A simulator that was started with a key has that one, until it is provisioned. Undefined on a device with none. */
export function currentKey(): string | undefined {
  return (isReplaced ? undefined : deviceKey()) ?? nvsGet("system", "key");
}

export function setKey(key: string): void {
  let isFit = typeof key === "string" && key.length >= minKeyLength && key.length <= maxKeyLength;
  for (let index = 0; isFit && index < key.length; index++)
    isFit = key.charCodeAt(index) > 32 && key.charCodeAt(index) < 127;
  if (!isFit) throw new HttpError(400, `A key is ${minKeyLength} to ${maxKeyLength} printable ASCII characters.`);
  nvsSet("system", "key", key);
  isReplaced = true;
  note("the device has a new key");
}
