/** DeviceScript's settings, over chipscript/settings. Each is kept as JSON text, since it has no default to give it a type. */
import { setting } from "chipscript/settings";
import "./core";
import { blockOn } from "./core/fibers";
import type { Untyped } from "./core/types";

export async function writeSetting(key: string, value: unknown): Promise<void> {
  const text: string | undefined = JSON.stringify(value);
  await (text === undefined ? deleteSetting(key) : blockOn(setting(key, "").set(text)));
}

export async function readSetting<Value = Untyped>(key: string, missingValue?: Value): Promise<Value> {
  const text = await blockOn(setting(key, "").get());
  if (text === "") return missingValue as Value;
  try {
    return JSON.parse(text);
  } catch {
    // Plain text, as `devs call` would store a password.
    return text as Value;
  }
}

export function deleteSetting(key: string): Promise<void> {
  return blockOn(setting(key, "").reset());
}
