/** Offers the device's serial lines as TCP ports. native/ports/wasm/serial.c is the other side. */
import { Duplex } from "node:stream";
import { Connection, Listener, tcpErrors } from "./endpoints.js";
import type { Machine } from "./machine.js";
import { describePortError } from "./port-error.js";
import { SimulatorError, type SimulatorOptions } from "./types.js";

export interface UsbDescriptors {
  readonly vendorId: number;
  readonly productId: number;
  /** In BCD: 0x0100 is 1.0.0. */
  readonly version: number;
  readonly manufacturer: string;
  readonly product: string;
  readonly serialNumber: string;
  readonly interface: string;
}

const parities = ["none", "odd", "even", "mark", "space"] as const;
const stopBitCounts = [1, 1.5, 2] as const;

/** What the host at `serialUrl` does, beyond sending bytes. It holds for later connections too. */
export interface UsbHostSettings {
  readonly dtr: boolean;
  readonly rts: boolean;
  readonly baudRate: number;
  readonly dataBits: number;
  readonly parity: (typeof parities)[number];
  readonly stopBits: (typeof stopBitCounts)[number];
  /** False for a host that has stopped taking the device's output. */
  readonly isReading: boolean;
}

export interface SimulatedUsb {
  configureHost(settings: Partial<UsbHostSettings>): void;
  /** As a host sees them. Undefined while the power is off. */
  descriptors(): UsbDescriptors | undefined;
  /**
   * Reads all that the system program writes to its line, until it is destroyed. While that line has no host it stands
   * in for one, and the last thing written to it is sent. It gives way to any host that comes.
   */
  listenIn(): Duplex;
}

interface SerialExports {
  lineBuffer(): number;
  lineRoom(line: number): number;
  lineSend(line: number, size: number): void;
  linePeek(line: number): number;
  lineConsume(line: number, size: number): void;
  startSerial(descriptors: number, console: number): void;
  consoleLine(): number;
  usbStarts(): number;
  usbDescriptors(): number;
  usbPlug(isPlugged: boolean): void;
  usbSetState(dtr: boolean, rts: boolean): void;
  usbSetCoding(baudRate: number, dataBits: number, parity: number, stopBits: number): void;
}

/** As `CsLine` and `CsUsbDescriptors`. */
const lines = { usb: 0, uart: 1 } as const;
const numberFields = ["vendorId", "productId", "version"] as const;
const stringFields = ["manufacturer", "product", "serialNumber", "interface"] as const;
const stringsOffset = 2 * numberFields.length;
const stringSize = 32;
const descriptorsSize = stringsOffset + stringSize * stringFields.length;

function exportsOf(machine: Machine): SerialExports {
  return machine.exports as unknown as SerialExports;
}

function readDescriptors(machine: Machine): UsbDescriptors {
  const bytes = Buffer.from(machine.view(exportsOf(machine).usbDescriptors(), descriptorsSize));
  const text = (index: number): string => {
    const start = stringsOffset + index * stringSize;
    return bytes.toString("latin1", start, bytes.indexOf(0, start));
  };
  return Object.fromEntries([
    ...numberFields.map((name, index) => [name, bytes.readUInt16LE(2 * index)]),
    ...stringFields.map((name, index) => [name, text(index)]),
  ]);
}

function encodeDescriptors(descriptors: UsbDescriptors): Uint8Array {
  const bytes = Buffer.alloc(descriptorsSize);
  for (const [index, name] of numberFields.entries()) bytes.writeUInt16LE(descriptors[name], 2 * index);
  for (const [index, name] of stringFields.entries()) {
    bytes.write(descriptors[name], stringsOffset + index * stringSize, stringSize - 1, "latin1");
  }
  return bytes;
}

/** Gives a machine that has not started yet its board's USB descriptors and console. */
export function startSerial(machine: Machine, options: Pick<SimulatorOptions, "usb" | "console">): void {
  const descriptors = encodeDescriptors({ ...readDescriptors(machine), ...options.usb });
  exportsOf(machine).startSerial(machine.copyIn(descriptors), lines[options.console ?? "usb"]);
}

/** One line, with at most one host. */
class Cable {
  host: Connection | undefined;

  private constructor(
    private readonly line: number,
    private readonly listener: Listener,
    readonly url: string,
  ) {}

  static async offer(line: number, port: number, option: string): Promise<Cable> {
    const listener = new Listener(port);
    const bound = await listener.bound;
    if (typeof bound !== "number") throw new SimulatorError(describePortError(port, bound, option));
    return new Cable(line, listener, `tcp://127.0.0.1:${bound}`);
  }

  set onChange(handler: () => void) {
    this.listener.onChange = handler;
  }

  /** A serial port has one user, so a second host is turned away. */
  admit(): void {
    for (let next = this.listener.accept(); next instanceof Connection; next = this.listener.accept()) {
      next.onChange = () => this.listener.onChange();
      if (this.host) next.abort();
      else this.host = next;
    }
  }

  receive(machine: Machine): void {
    const exports = exportsOf(machine);
    for (let room = exports.lineRoom(this.line); room > 0 && this.host; room = exports.lineRoom(this.line)) {
      const count = this.host.read(machine.view(exports.lineBuffer(), room));
      if (count === tcpErrors.wouldBlock) return;
      if (count > 0) exports.lineSend(this.line, count);
      else this.disconnect();
    }
  }

  /** Without a host, the bytes are lost. */
  transmit(machine: Machine, copy?: Duplex): void {
    const exports = exportsOf(machine);
    const size = exports.linePeek(this.line);
    const count = size > 0 && this.host ? this.host.write(machine.view(exports.lineBuffer(), size)) : size;
    if (count > 0) copy?.push(machine.view(exports.lineBuffer(), count).slice());
    if (count > 0) exports.lineConsume(this.line, count);
    else if (count === tcpErrors.broken) this.disconnect();
  }

  /** Gives false if there is no room for all the bytes. */
  send(machine: Machine, bytes: Uint8Array): boolean {
    const exports = exportsOf(machine);
    if (exports.lineRoom(this.line) < bytes.length) return false;
    machine.view(exports.lineBuffer(), bytes.length).set(bytes);
    exports.lineSend(this.line, bytes.length);
    return true;
  }

  disconnect(): void {
    this.host?.close();
    this.host = undefined;
  }

  close(): void {
    this.host?.abort();
    this.listener.close();
  }
}

export class SerialPorts implements SimulatedUsb {
  #settings: UsbHostSettings = {
    dtr: true,
    rts: true,
    baudRate: 115200,
    dataBits: 8,
    parity: "none",
    stopBits: 1,
    isReading: true,
  };
  #device: { readonly machine: Machine; readonly wake: () => void; usbStarts: number } | undefined;
  #listener: { readonly stream: Duplex; unsent?: Uint8Array } | undefined;
  /** Whether the device takes the listener for a USB host. */
  #isListenerPlugged = false;

  private constructor(
    readonly usb: Cable,
    readonly uart: Cable,
  ) {
    usb.onChange = uart.onChange = () => this.#device?.wake();
  }

  static async offer({ serialPort = 0, uartPort = 0 }: SimulatorOptions): Promise<SerialPorts> {
    const usb = await Cable.offer(lines.usb, serialPort, "--serial-port");
    try {
      return new SerialPorts(usb, await Cable.offer(lines.uart, uartPort, "--uart-port"));
    } catch (error) {
      usb.close();
      throw error;
    }
  }

  configureHost(settings: Partial<UsbHostSettings>): void {
    this.#settings = { ...this.#settings, ...settings };
    this.#device?.wake();
  }

  descriptors(): UsbDescriptors | undefined {
    return this.#device && readDescriptors(this.#device.machine);
  }

  listenIn(): Duplex {
    this.#listener?.stream.destroy();
    const stream = new Duplex({
      read: () => {},
      write: (bytes: Buffer, _, done) => {
        this.#listener = { stream, unsent: bytes };
        this.#device?.wake();
        done();
      },
      destroy: (error, done) => {
        this.#listener = undefined;
        this.#device?.wake();
        done(error);
      },
    });
    this.#listener = { stream };
    this.#device?.wake();
    return stream;
  }

  powerOn(machine: Machine, wake: () => void): void {
    this.#device = { machine, wake, usbStarts: exportsOf(machine).usbStarts() };
  }

  /** The USB port is part of the chip and goes with it. A UART's adapter stays. */
  powerOff(): void {
    this.usb.disconnect();
    this.#device = undefined;
  }

  /** For before and after each turn. */
  exchange(): void {
    if (!this.#device) return;
    const { machine } = this.#device;
    const exports = exportsOf(machine);
    if (this.#device.usbStarts !== exports.usbStarts()) this.usb.disconnect();
    this.#device.usbStarts = exports.usbStarts();

    const systemCable = exports.consoleLine() === lines.usb ? this.usb : this.uart;
    for (const cable of [this.usb, this.uart]) {
      const copy = cable === systemCable ? this.#listener?.stream : undefined;
      if (cable === this.uart || this.#settings.isReading) cable.transmit(machine, copy);
      cable.receive(machine);
    }
    // A host that has left is seen to leave before the next one comes.
    if (!this.usb.host && !this.#isListenerPlugged) exports.usbPlug(false);
    const hosts = [this.usb.host, this.uart.host];
    this.usb.admit();
    this.uart.admit();
    this.#standIn(machine, systemCable);
    if (this.usb.host) this.#presentHost(exports);
    if (hosts[0] !== this.usb.host || hosts[1] !== this.uart.host) this.#device.wake();
  }

  close(): void {
    this.usb.close();
    this.uart.close();
  }

  #standIn(machine: Machine, cable: Cable): void {
    const exports = exportsOf(machine);
    const listener = cable.host ? undefined : this.#listener;
    const wasPlugged = this.#isListenerPlugged;
    this.#isListenerPlugged = listener !== undefined && cable === this.usb;
    if (this.#isListenerPlugged) this.#presentHost(exports);
    else if (wasPlugged) exports.usbPlug(false);
    if (listener?.unsent && cable.send(machine, listener.unsent)) listener.unsent = undefined;
  }

  #presentHost(exports: SerialExports): void {
    const { dtr, rts, baudRate, dataBits, parity, stopBits } = this.#settings;
    exports.usbPlug(true);
    exports.usbSetCoding(baudRate, dataBits, parities.indexOf(parity), stopBitCounts.indexOf(stopBits));
    exports.usbSetState(dtr, rts);
  }
}
