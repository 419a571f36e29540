import { dirname, resolve } from "node:path";
import { findProjectRoot } from "../compiler/project/paths.js";
import { UserError } from "../compiler/user-error.js";
import { Device } from "./device/index.js";
import { currentDevice, type KnownDevices, readKnownDevices } from "./known-devices.js";

/** The .devs/ of the project that we are in, or else that of the entry's project. */
export function findKnownDevices(entry?: string): KnownDevices {
  const here = readKnownDevices(findProjectRoot(process.cwd()));
  return currentDevice(here) || !entry ? here : readKnownDevices(findProjectRoot(dirname(resolve(entry))));
}

/** The addresses that the user named, by flag or in the environment. */
export function namedUrls(urls: readonly string[] = []): readonly string[] {
  return urls.length === 0 && process.env.DEVS_URL ? [process.env.DEVS_URL] : urls;
}

/** The devices that a command acts on, each with its key: from the flags, then the environment, then .devs/. */
export function findDevices(urls?: readonly string[], entry?: string): [Device, ...Device[]] {
  const named = namedUrls(urls);
  const key = process.env.DEVS_KEY || undefined;
  const known: KnownDevices = key && named.length > 0 ? { version: 1, devices: {} } : findKnownDevices(entry);
  const current = currentDevice(known);
  const normalize = (url: string): string => new Device({ url }).url;
  const addresses = new Set((named.length === 0 && current ? [current.url] : named).map(normalize));
  const [first, ...others] = [...addresses].map((url) => {
    const match = Object.values(known.devices).find((device) => normalize(device.url) === url);
    return new Device({ url, key: key ?? (match ?? current)?.key });
  });
  if (!first) {
    throw new UserError('No device is set up. Start one with "devs sim", or name one with --url or DEVS_URL.');
  }
  return [first, ...others];
}

export function findDevice(url?: string): Device {
  return findDevices(url === undefined ? [] : [url])[0];
}
