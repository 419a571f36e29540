/** Values by key, kept across deploys and power cuts. */
import { isSupervised, runUnowned } from "native:builtins";
import { type Binding, bind } from "./services";
import { notify } from "./services/binding";
import { toJson, withBytes } from "./services/values";

/** Not null: setting that removes the key. */
export type SettingValue = string | number | boolean | Uint8Array | object;

export interface SettingsShape {
  functions: {
    get(key: string): unknown;
    set(key: string, value: unknown): void;
    remove(key: string): void;
    keys(): string[];
    clear(): void;
  };
  events: { changed: { key: string; value: unknown } };
}

export interface Setting<Value> {
  readonly key: string;
  /** Gives the default if nothing is stored, or something of another type than the default. */
  get(): Promise<Value>;
  /** Once this resolves, the value survives a power cut. */
  set(value: Value): Promise<void>;
  /** Goes back to the default. */
  reset(): Promise<void>;
  /** Hears of every change, `devs call`'s too. Gives the function that ends that. */
  subscribe(listener: (value: Value) => unknown): Promise<() => void>;
}

type Change = SettingsShape["events"]["changed"];
type Store = Pick<Binding<SettingsShape>, keyof SettingsShape["functions"]> & {
  subscribe(event: "changed", listener: (change: Change) => unknown): Promise<() => void>;
};

/** For `devs run`, which has no system program: settings last as long as the run. */
function storeInMemory(): Store {
  const texts = new Map<string, string>();
  const listeners = new Set<(change: Change) => unknown>();
  const read = (key: string): unknown => withBytes(JSON.parse(texts.get(key) ?? "null"));
  const set = async (key: string, value: unknown): Promise<void> => {
    const text = toJson(value);
    if (text === (texts.get(key) ?? "null")) return;
    if (value === null) texts.delete(key);
    else texts.set(key, text);
    for (const listener of listeners) notify(() => listener({ key, value: read(key) }), undefined, "Settings.changed");
  };
  return {
    get: async (key) => read(key),
    set,
    remove: (key) => set(key, null),
    keys: async () => [...texts.keys()].sort(),
    async clear() {
      for (const key of texts.keys()) await set(key, null);
    },
    async subscribe(_event, listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

let shared: Promise<Store> | undefined;

function service(): Promise<Store> {
  if (!isSupervised()) shared ??= Promise.resolve(storeInMemory());
  shared ??= runUnowned(() =>
    bind<SettingsShape>("Settings").catch((error) => {
      shared = undefined;
      throw error;
    }),
  );
  return shared;
}

function kindOf(value: unknown): string {
  if (value === null) return "null";
  return value instanceof Uint8Array ? "bytes" : Array.isArray(value) ? "array" : typeof value;
}

/** JSON would quietly turn these into null. */
function refuseNonFinite(key: string, value: unknown): void {
  if (typeof value === "number" && !Number.isFinite(value))
    throw new RangeError(`The setting "${key}" cannot hold ${value}`);
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return;
  for (const item of Object.values(value)) refuseNonFinite(key, item);
}

/** Names a setting, with the default that gives it its type. A key has up to 32 characters. */
export function setting(key: string, byDefault: string): Setting<string>;
export function setting(key: string, byDefault: number): Setting<number>;
export function setting(key: string, byDefault: boolean): Setting<boolean>;
export function setting<Value extends SettingValue>(key: string, byDefault: Value): Setting<Value>;
export function setting(key: string, byDefault: SettingValue): Setting<SettingValue> {
  const orDefault = (value: unknown): SettingValue =>
    kindOf(value) === kindOf(byDefault) ? (value as SettingValue) : byDefault;
  return {
    key,
    get: async () => orDefault(await (await service()).get(key)),
    async set(value) {
      if (kindOf(value) !== kindOf(byDefault))
        throw new TypeError(`The setting "${key}" holds the type ${kindOf(byDefault)}, not ${kindOf(value)}`);
      refuseNonFinite(key, value);
      await (await service()).set(key, value);
    },
    reset: async () => (await service()).remove(key),
    subscribe: async (listener) =>
      (await service()).subscribe("changed", (change) => change.key === key && listener(orDefault(change.value))),
  };
}

/** Of all the settings that are stored. */
export async function settingKeys(): Promise<string[]> {
  return (await service()).keys();
}

export async function clearSettings(): Promise<void> {
  await (await service()).clear();
}
