/** The surroundings of a simulated device's radio, as a JSON file that can change while it runs. */
import { readFileSync, watchFile } from "node:fs";
import { UserError } from "../compiler/user-error.js";
import { radioCalls, type VirtualRadio, type WifiOptions } from "./simulator/radio.js";

type Rules = Readonly<Record<string, readonly [accepts: (value: unknown) => boolean, expected: string]>>;

const pollMs = 200;

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);
const flag = [(value: unknown) => typeof value === "boolean", "true or false"] as const;

function text(least: number, most: number): Rules[string] {
  const fits = (size: number): boolean => size >= least && size <= most;
  return [
    (value) => typeof value === "string" && fits(Buffer.byteLength(value)),
    `a text of ${least} to ${most} bytes`,
  ];
}

function whole(least: number, most: number): Rules[string] {
  const fits = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return [(value) => fits(value as number), `a whole number from ${least} to ${most}`];
}

const fileRules: Rules = { networks: [Array.isArray, "a list"], delays: [isObject, "an object"], provisioned: flag };
const delayRules: Rules = Object.fromEntries(radioCalls.map((call) => [call, whole(0, 3_600_000)]));
const networkRules: Rules = {
  ssid: text(1, 32),
  password: text(0, 64),
  signal: whole(-127, 0),
  channel: whole(1, 13),
  hidden: flag,
  dhcp: flag,
};

function check(value: unknown, rules: Rules, place: string): void {
  if (!isObject(value)) throw new Error(`${place} must be an object`);
  for (const [name, field] of Object.entries(value as object)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw new Error(`${place} cannot have "${name}". It takes: ${Object.keys(rules).join(", ")}`);
    if (!rule[0](field)) throw new Error(`"${name}" in ${place} must be ${rule[1]}`);
  }
}

export function readWifiFile(path: string): WifiOptions {
  try {
    const bytes = readFileSync(path);
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    const options = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)) as WifiOptions;
    check(options, fileRules, "the file");
    check(options.delays ?? {}, delayRules, "delays");
    options.networks?.forEach((network, index) => {
      check(network, networkRules, `network ${index + 1}`);
      if (network.ssid === undefined) throw new Error(`network ${index + 1} has no "ssid"`);
    });
    return options;
  } catch (error) {
    throw new UserError(`Cannot use ${path} as Wi-Fi surroundings: ${(error as Error).message}.`);
  }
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
