import { Command } from "commander";
import { findProjectRoot } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import type { Network } from "../../runtime/system/serial/wire/requests.js";
import { jsonOption, serialOption } from "../options.js";
import type { SerialDevice } from "../serial/device.js";
import { paint, printJson, say } from "../terminal.js";

interface Options {
  readonly serial?: string;
  readonly ssid?: string;
  readonly password?: string;
  readonly json?: boolean;
}

/** Joins the network that was named. With none named, a device that is on a network stays there. */
async function joinNetwork(device: SerialDevice, options: Options): Promise<Network> {
  const { prompt } = await import("../prompt.js");
  const current = await device.ask<Network>({ op: "network" });
  if (options.ssid === undefined && current.address) return current;
  const ssid = options.ssid ?? (await prompt("Wi-Fi network: "));
  if (!ssid) throw new UserError("The device is on no network. Name one with --ssid.");
  const password =
    options.password ?? process.env.DEVS_WIFI_PASSWORD ?? (await prompt("Password: ", { secret: true })) ?? "";
  if (Buffer.byteLength(ssid) > 32 || Buffer.byteLength(password) > 64) {
    throw new UserError("A network's name has at most 32 bytes, and its password at most 64.");
  }
  say(`joining ${ssid}`);
  return device.ask<Network>({ op: "network", ssid, password });
}

async function provision(options: Options): Promise<void> {
  const { generateKey } = await import("../device/index.js");
  const { readKnownDevices, rememberDevice } = await import("../known-devices.js");
  const { SerialDevice } = await import("../serial/device.js");
  const { choosePort, tcpAddress } = await import("../serial/port.js");
  const root = findProjectRoot(process.cwd());
  const known = Object.entries(readKnownDevices(root).devices);
  const path = await choosePort(options.serial);
  const key = generateKey();
  const { ssid, address, port } = await SerialDevice.use(path, async (device) => {
    const network = await joinNetwork(device, options);
    await device.ask({ op: "key", key });
    return network;
  });
  // A simulator's address on its own network means nothing on ours.
  const url = `http://${tcpAddress(path)?.host ?? address}:${port}`;
  rememberDevice(root, known.find(([, device]) => device.url === url)?.[0] ?? new URL(url).host, { url, key });
  if (options.json) printJson({ url, ssid });
  else say(`${paint.green("provisioned")}: the device is on ${ssid} at ${url}, and its new key is in .devs/`);
}

export const provisionCommand = new Command("provision")
  .description("give a device Wi-Fi and a new key over its serial line, and remember both its address and the key")
  .addOption(serialOption())
  .option("--ssid <name>", "the Wi-Fi network (default: the one it is on, or else ask)")
  .option("--password <text>", "its password (default: DEVS_WIFI_PASSWORD, or else ask)")
  .addOption(jsonOption())
  .action(provision);
