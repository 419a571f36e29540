/** The surroundings of a simulated device's radio, as a JSON file that can change while it runs. */
import { watchFile } from "node:fs";
import { readJsonFile } from "./json-file.js";
import { radioCalls, type VirtualRadio, type WifiOptions } from "./simulator/radio.js";

const pollMs = 200;
const maxBytes = { ssid: 32, password: 64 } as const;

const flag = { type: "boolean" };

function whole(minimum: number, maximum: number): object {
  return { type: "integer", minimum, maximum, expected: `a whole number from ${minimum} to ${maximum}` };
}

function objectOf(properties: object, required: string[] = []): object {
  return { type: "object", properties, required, additionalProperties: false };
}

const network = {
  ssid: { type: "string", minLength: 1, expected: "a text that is not empty" },
  password: { type: "string" },
  signal: whole(-127, 0),
  channel: whole(1, 13),
  hidden: flag,
  dhcp: flag,
};

const schema = objectOf({
  networks: { type: "array", items: objectOf(network, ["ssid"]) },
  delays: objectOf(Object.fromEntries(radioCalls.map((call) => [call, whole(0, 3_600_000)]))),
  provisioned: flag,
});

export function readWifiFile(path: string): WifiOptions {
  const { value, error } = readJsonFile<WifiOptions>(path, schema);
  // A schema counts characters, and a radio counts bytes.
  for (const [index, given] of (value.networks ?? []).entries()) {
    for (const key of ["ssid", "password"] as const) {
      if (Buffer.byteLength(given[key] ?? "") <= maxBytes[key]) continue;
      throw error(["networks", index, key], `"${key}" must have at most ${maxBytes[key]} bytes.`);
    }
  }
  return value;
}

/** An edit with a fault in it is reported, and changes nothing. */
export function followWifiFile(path: string, radio: VirtualRadio, report: (problem: string) => void): void {
  watchFile(path, { interval: pollMs, persistent: false }, () => {
    try {
      const { networks, delays = {} } = readWifiFile(path);
      radio.delays = delays;
      radio.setNetworks(networks);
    } catch (error) {
      report((error as Error).message);
    }
  });
}
