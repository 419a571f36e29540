/** The machine's serial ports, with the control lines that flashing needs. */
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { promisify } from "node:util";
import { explainPortError, loadSerialPort } from "../serial/port.js";

export interface PortInfo {
  readonly path: string;
  /** USB's ids, where the system knows them. */
  readonly vendor?: number;
  readonly product?: number;
}

export interface Signals {
  readonly dtr: boolean;
  readonly rts: boolean;
}

export interface Line {
  write(bytes: Uint8Array): void;
  setSignals(signals: Signals): Promise<void>;
  setBaudRate(baudRate: number): Promise<void>;
  close(): Promise<void>;
}

export interface LineListener {
  onData(bytes: Uint8Array): void;
  onLost(): void;
}

export interface Ports {
  list(): Promise<PortInfo[]>;
  open(path: string, baudRate: number, listener: LineListener): Promise<Line>;
}

/** macOS lists /dev/tty.X for the port that is also /dev/cu.X, and Windows takes com3 or \\.\COM3 for COM3. */
function listedName(path: string): string {
  return /^(?:\\\\\.\\)?(com\d+)$/i.exec(path)?.[1]?.toUpperCase() ?? path.replace(/^\/dev\/cu\./, "/dev/tty.");
}

/** A port may be named by a link, such as those in /dev/serial/by-id. */
export function findListed(listed: readonly PortInfo[], path: string): PortInfo | undefined {
  let target = path;
  try {
    target = realpathSync(path);
  } catch {
    // COM3 is no file.
  }
  const names = [path, target].map(listedName);
  return listed.find((port) => names.includes(listedName(port.path)));
}

export const systemPorts: Ports = {
  async list() {
    const id = (hex: string | undefined): number | undefined => (hex ? Number.parseInt(hex, 16) : undefined);
    // Without udev, as in a container, Linux has no list, but a port can still be named.
    const listed = await (await loadSerialPort()).list().catch(() => []);
    return listed.map(({ path, vendorId, productId }) => ({ path, vendor: id(vendorId), product: id(productId) }));
  },

  async open(path, baudRate, { onData, onLost }) {
    const port = new (await loadSerialPort())({ path, baudRate });
    await once(port, "open").catch((error: Error) => {
      throw explainPortError(path, error);
    });
    port.on("data", onData).on("error", onLost).on("close", onLost);
    return {
      write: (bytes) => void port.write(bytes),
      setSignals: (signals) => promisify(port.set).call(port, signals),
      setBaudRate: (rate) => promisify(port.update).call(port, { baudRate: rate }),
      close: () => new Promise((resolve) => port.close(() => resolve())),
    };
  },
};
