/** What the USB port must do on every port that has one. */
import { createHash, randomBytes } from "node:crypto";
import type { Duplex } from "node:stream";
import { expect, test, vi } from "vitest";
import type { Device } from "../../cli/device/index.js";
import { bundleOf } from "../device/support/programs.js";

export interface UsbRig {
  readonly device: Device;
  /** Waits for the app to print a match, after the one before. */
  prints(pattern: RegExp): Promise<RegExpExecArray>;
  connect(line?: "usb" | "uart"): Promise<Host>;
}

export class Host {
  received = Buffer.alloc(0);

  constructor(
    private readonly stream: Duplex,
    readonly unplug: () => unknown,
  ) {
    stream.on("error", () => {});
    stream.on("data", (chunk) => {
      this.received = Buffer.concat([this.received, chunk]);
    });
  }

  send(data: string | Uint8Array) {
    this.stream.write(data);
  }

  receives(pattern: string | RegExp) {
    return vi.waitFor(() => expect(this.received.toString()).toMatch(pattern), { timeout: 30_000, interval: 5 });
  }
}

export const usbProgram = (code: string) => bundleOf(`import * as usb from "chipscript/usb";\n${code}`);

/** Runs `code` with the port open as `port`, and then plugs a host in. */
export async function runWithHost(rig: UsbRig, code: string) {
  await rig.device.deploy(
    usbProgram(`const port = usb.open({ maxLineLength: 16 });
      const hostComes = () => new Promise((resolve) => { const stop = port.on("attach", () => resolve(stop())); });
      ${code}`),
  );
  return rig.connect();
}

export function describeUsb(start: () => Promise<UsbRig>) {
  test("64 KB from the host arrives whole at a slow reader, and comes back whole", async () => {
    const rig = await start();
    const host = await runWithHost(
      rig,
      `let [size, largest] = [0, 0];
      for await (const bytes of port) {
        if (size === 0) await new Promise((resolve) => setTimeout(resolve, 100));
        await port.writeAll(bytes);
        largest = Math.max(largest, bytes.length);
        if ((size += bytes.length) === 65536) break;
      }
      await port.flush();
      console.log(size, largest);`,
    );
    const data = randomBytes(65536);
    host.send(data);
    await rig.prints(/65536 512\n/);
    await vi.waitFor(() => expect(host.received.length).toBe(data.length), { timeout: 30_000 });
    const digest = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
    expect(digest(host.received)).toBe(digest(data));
  });

  test("lines end in any way and fall into any pieces, and one that is too long is dropped whole", async () => {
    const rig = await start();
    const host = await runWithHost(
      rig,
      `for (;;) await port.readLine().then((line) => port.writeAll(JSON.stringify(line)), (error) => port.writeAll(error.code));`,
    );
    for (const byte of Buffer.from(`a\nb\r\né€\r\r${"x".repeat(17)}\n${"y".repeat(16)}\n`))
      host.send(Uint8Array.of(byte));
    await host.receives(/^"a""b""é€"""EMSGSIZE"y{16}"$/);
  });

  test("unplugging in the middle of a write is an error, and the next host is served", async () => {
    const rig = await start();
    const first = await runWithHost(
      rig,
      `await hostComes();
      try {
        for (;;) await port.writeAll("x".repeat(4000), Infinity);
      } catch (error) {
        console.log(error instanceof usb.UsbError, error.code);
      }
      await port.writeAll("hello " + (await port.readLine()));`,
    );
    await first.receives(/x{5000}/);
    await first.unplug();
    await rig.prints(/true ENOTCONN\n/);
    const second = await rig.connect();
    second.send("again\n");
    await second.receives(/hello again$/);
  });

  test("the console is on USB beside an app that never returns, and on the UART while the port is open", async () => {
    const rig = await start();
    const [host, uart] = [await rig.connect(), await rig.connect("uart")];
    await rig.device.deploy(usbProgram('setTimeout(() => { console.log("spins"); for (;;); }, 10);'));
    await host.receives("spins");
    await rig.device.deploy(usbProgram('usb.open(); console.log("console on " + usb.consoleLine());'), {
      restart: true,
    });
    await uart.receives("console on uart");
    expect(host.received.toString()).not.toContain("console on uart");
    await rig.device.deploy(usbProgram('console.log("console on " + usb.consoleLine());'), { restart: true });
    await host.receives("console on usb");
  });
}
