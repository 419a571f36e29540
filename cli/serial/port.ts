import { once } from "node:events";
import { connect } from "node:net";
import type { Duplex } from "node:stream";
import { UserError } from "../../compiler/user-error.js";
import { findBoard } from "../boards.js";
import { DeviceError } from "../device/types.js";

const baudRate = 115_200;
/** Those under which the chip's own USB appears: Espressif and Adafruit. */
export const ownUsbVendors = [0x303a, 0x239a];
/** With the bridges that boards use: Silicon Labs, WCH and FTDI. */
export const boardVendors = [...ownUsbVendors, 0x10c4, 0x1a86, 0x0403];

export async function loadSerialPort(): Promise<typeof import("serialport").SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch {
    throw new UserError('The package serialport cannot be loaded on this machine. Run "npm install serialport".');
  }
}

/** Windows says "Access denied" of a port that is busy. */
export function explainPortError(path: string, { message }: Error): DeviceError {
  if (/busy|cannot lock|access denied/i.test(message)) {
    return new DeviceError(
      "refused",
      `${path} is in use. Close the program that has it open, such as another monitor.`,
    );
  }
  if (/permission denied/i.test(message)) {
    const remedy = 'On Linux, run "sudo usermod -aG dialout $USER" (uucp on Arch), then log in again.';
    return new DeviceError("refused", `You have no permission to use ${path}. ${remedy}`);
  }
  if (/no such (file|device)|not found|ECONNREFUSED/i.test(message)) {
    return new DeviceError(
      "unreachable",
      `There is no serial port at ${path}. Check the name, and that the cable carries data.`,
    );
  }
  return new DeviceError("unreachable", `Cannot open ${path} as a serial port: ${message.replace(/^Error:? /, "")}.`);
}

export function tcpAddress(path: string): { host: string; port: number } | undefined {
  if (!path.startsWith("tcp://")) return undefined;
  const url = URL.canParse(path) ? new URL(path) : undefined;
  if (!url?.port) throw new UserError(`${path} is not an address such as tcp://127.0.0.1:4000.`);
  return { host: url.hostname, port: Number(url.port) };
}

/** Opens a serial port, or a simulator's as `tcp://HOST:PORT`. Destroying the stream closes it. */
export async function openPort(path: string): Promise<Duplex> {
  const address = tcpAddress(path);
  const SerialPort = address ? undefined : await loadSerialPort();
  try {
    if (!SerialPort) {
      const socket = connect({ port: 0, ...address, noDelay: true });
      await once(socket, "connect");
      return socket;
    }
    const port = new SerialPort({ path, baudRate });
    await once(port, "open");
    // The library leaves the port open when its stream is destroyed.
    return port.once("close", () => port.isOpen && port.close(() => {}));
  } catch (error) {
    throw explainPortError(path, error as Error);
  }
}

/** The port that was named, by flag or in the environment, or else the only board that is plugged in. */
export async function choosePort(named: string | undefined): Promise<string> {
  const given = named ?? process.env.DEVS_SERIAL;
  if (given) return given;
  const ports = await (await loadSerialPort()).list().catch(() => []);
  // A project may give its board a vendor of its own.
  const vendors = [...boardVendors, (await findBoard(".")).usb.vendorId];
  const [first, ...others] = ports.filter(({ vendorId = "" }) => vendors.includes(Number.parseInt(vendorId, 16)));
  if (!first) throw new UserError("No board is plugged in. Name its port with --serial or DEVS_SERIAL.");
  if (others.length === 0) return first.path;
  const paths = [first, ...others].map(({ path }) => path);
  throw new UserError(`Several boards are plugged in: ${paths.join(", ")}. Choose one with --serial.`);
}
