import { existsSync } from "node:fs";
import { readBytes } from "../compiler/project/files.js";
import { displayPath } from "../compiler/project/paths.js";
import { decodeSource } from "../compiler/project/source-text.js";
import { UserError } from "../compiler/user-error.js";
import { inDevsFolder, writeToDevsFolder } from "./devs-folder.js";

export interface KnownDevice {
  readonly url: string;
  readonly key: string;
}

/** The contents of .devs/devices.json. */
export interface KnownDevices {
  readonly version: number;
  /** The name of the device that commands use when they are given none. */
  readonly current?: string;
  readonly devices: Readonly<Record<string, KnownDevice>>;
}

export const simulatorName = "simulator";
const formatVersion = 1;
const fileName = "devices.json";

function isDeviceTable(devices: unknown): boolean {
  if (typeof devices !== "object" || devices === null) return false;
  return Object.values(devices).every((device) => typeof device?.url === "string" && typeof device.key === "string");
}

function parse(text: string): Partial<KnownDevices> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message would quote the file, and the file holds keys.
    return undefined;
  }
}

export function readKnownDevices(root: string): KnownDevices {
  const path = inDevsFolder(root, fileName);
  if (!existsSync(path)) return { version: formatVersion, devices: {} };
  const known = parse(decodeSource(readBytes(path), path));
  if (typeof known?.version === "number" && known.version > formatVersion) {
    throw new UserError(
      `${displayPath(path)} has version ${known.version}, and this chipscript reads ${formatVersion}. Update chipscript.`,
    );
  }
  if (known?.version !== formatVersion || !isDeviceTable(known.devices)) {
    throw new UserError(`${displayPath(path)} is damaged. Mend it, or move it away and set the device up again.`);
  }
  return known as KnownDevices;
}

export function currentDevice({ current, devices }: KnownDevices): KnownDevice | undefined {
  return current === undefined ? undefined : devices[current];
}

/** Adds or replaces a device, and makes it the current one. */
export function rememberDevice(root: string, name: string, device: KnownDevice): void {
  const known = readKnownDevices(root);
  const updated: KnownDevices = { ...known, current: name, devices: { ...known.devices, [name]: device } };
  writeToDevsFolder(root, fileName, `${JSON.stringify(updated, undefined, 2)}\n`);
}
