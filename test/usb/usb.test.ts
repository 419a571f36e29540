import { once } from "node:events";
import { expect, test } from "vitest";
import { findBoard } from "../../cli/boards.js";
import { runBundle, type SimulatorOptions } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { Rig } from "../device/support/rig.js";
import { connectTo } from "../ports/support.js";
import { Workspace } from "../support/workspace.js";
import { describeUsb, Host, runWithHost, usbProgram } from "./suite.js";

const portOf = (url: string) => Number(new URL(url).port);

async function start(options: SimulatorOptions = {}) {
  const rig = await Rig.start({ heap: 48 * 1024, ...options });
  return Object.assign(rig, {
    async connect(line = "usb") {
      const socket = await connectTo(portOf(line === "usb" ? rig.simulator.serialUrl : rig.simulator.uartUrl));
      return new Host(socket.setNoDelay(), () => socket.destroy());
    },
  });
}

describeUsb(start);

test("a write takes what fits, and a host that stops reading runs out the time limits", async () => {
  const rig = await start();
  rig.simulator.usb.configureHost({ isReading: false });
  const host = await runWithHost(
    rig,
    `await hostComes();
    const code = (promise) => promise.catch((error) => error.code);
    console.log(port.write("é".repeat(200)), port.write("x".repeat(200)), port.write("y"));
    void port.flush(2 ** 31).catch((error) => console.log("too soon", error.code));
    console.log(await code(port.flush(20)), await code(port.writeAll("z", 20)));
    void port.writeAll("a".repeat(1000));
    void port.writeAll("b".repeat(1000));
    await port.flush(30000);
    console.log("flushed", port.write("c".repeat(600)));`,
  );
  await rig.prints(/400 112 0\nETIMEDOUT ETIMEDOUT\n/);
  rig.simulator.usb.configureHost({ isReading: true });
  await rig.prints(/flushed 512\n/);
  await host.receives(/^é{200}x{112}a{1000}b{1000}c{512}$/);
});

test("events tell of the host, its line state and coding, the wanted character and data", async () => {
  const rig = await start();
  const host = await runWithHost(
    rig,
    `for (const event of ["attach", "detach", "lineState", "lineCoding"]) port.on(event, (...args) => console.log(event, ...args.flatMap(Object.values)));
    port.setWantedCharacter("!");
    port.on("wanted", () => {
      console.log("wanted", port.available, port.read(2).join());
      port.on("data", (bytes) => console.log("data", bytes.join()));
    });`,
  );
  await rig.prints(/^attach\nlineState true true\n/);
  rig.simulator.usb.configureHost({ rts: false, baudRate: 1200, dataBits: 7, parity: "even", stopBits: 1.5 });
  await rig.prints(/^lineCoding 1200 7 even 1.5\nlineState true false\n/);
  host.send("abc!");
  await rig.prints(/^wanted 4 97,98\ndata 99,33\n/);
  host.unplug();
  await rig.prints(/^detach\nlineState false false\n/);
});

test("half a line from one host is not the start of the next one's", async () => {
  const rig = await start();
  const first = await runWithHost(
    rig,
    `port.on("detach", () => console.log("left")); for await (const line of port.lines()) console.log(line);`,
  );
  first.send("whole\nhal");
  await rig.prints(/whole\n/);
  first.unplug();
  await rig.prints(/left\n/);
  (await rig.connect()).send("next\n");
  await rig.prints(/^next\n/);
});

test.each(["no host", "a host without DTR", "a host that does not read"])(
  "logging never waits for %s",
  async (kind) => {
    const rig = await start();
    rig.simulator.usb.configureHost({
      dtr: kind !== "a host without DTR",
      isReading: kind !== "a host that does not read",
    });
    let host = kind === "no host" ? undefined : await rig.connect();
    await rig.device.deploy(usbProgram('for (let line = 1; line <= 3000; line++) console.log("line " + line);'));
    await rig.prints(/line 3000\n/);
    expect(host?.received.length ?? 0).toBe(0);
    rig.simulator.usb.configureHost({ dtr: true, isReading: true });
    host ??= await rig.connect();
    await host.receives("line 3000");
    const screen = host.received.toString();
    const dropped = [...screen.matchAll(/(\d+) lines of the log were dropped/g)].reduce((sum, [, n]) => sum + +n, 0);
    expect(dropped).toBeGreaterThan(2000);
    expect(dropped + screen.match(/^line \d+/gm).length).toBe(3000);
  },
);

test("a reload hands the port and its host to the new code, and only that reads it", async () => {
  const rig = await start();
  const version = (name: string) =>
    usbProgram(
      `const port = usb.open(); console.log("${name}"); for await (const line of port.lines()) port.write("${name} " + line + ";");`,
    );
  await rig.device.deploy(version("old"));
  const host = await rig.connect();
  host.send("1\n");
  await host.receives(/^old 1;$/);
  expect((await rig.device.deploy(version("new"))).outcome).toBe("reloaded");
  host.send("2\n3\n");
  await host.receives(/^old 1;new 2;new 3;$/);
  await rig.device.deploy(usbProgram('setTimeout(() => console.log("back on " + usb.consoleLine()), 20);'));
  await host.receives("back on usb");
});

test("descriptors come from the board; a change drops the host, and lasts until a reset", async () => {
  const rig = await start({ usb: { vendorId: 0x239a, product: "A board" } });
  const socket = (await connectTo(portOf(rig.simulator.serialUrl))).resume();
  const dropped = once(socket, "end");
  await rig.device.deploy(
    usbProgram('usb.setDescriptors({ product: "Mine", version: 0x0230 }); console.log(usb.descriptors().vendorId);'),
  );
  await rig.prints(/9114\n/);
  await dropped;
  await rig.device.unload();
  expect(rig.simulator.usb.descriptors()).toMatchObject({ vendorId: 0x239a, product: "Mine", version: 0x0230 });
  await rig.reset();
  expect(rig.simulator.usb.descriptors()).toMatchObject({ product: "A board", version: 0x0100 });
});

test("a project's descriptors, over its board's, reach a program that is run or deployed", async () => {
  const usb = { vendorId: "0x1209", version: "0x0230", serialNumber: "A-17", interface: "Scales" };
  const workspace = new Workspace({
    "chipscript.json": JSON.stringify({ version: 1, board: "adafruit-qt-py-s2", usb }),
    "src/main.ts": 'import { descriptors } from "chipscript/usb"; console.log(JSON.stringify(descriptors()));',
  });
  const expected = { ...(await findBoard(".", "adafruit-qt-py-s2")).usb, ...usb, vendorId: 0x1209, version: 0x0230 };
  expect(expected.product).toMatch(/QT Py/);
  expect(JSON.parse((await workspace.devs(["run", "--no-check"])).stdout)).toEqual(expected);
  const { sim } = await workspace.startSim();
  expect((await workspace.devs(["deploy", "--no-check"])).stderr).toMatch(/started\n$/);
  expect(JSON.parse((await sim.waitFor(/{.*}\n/))[0])).toEqual(expected);
  const { stderr } = await workspace.devs(["deploy", "--no-check", "--board", "lolin-s2-mini"]);
  expect(stderr).toMatch(/warning: the program has the pins of lolin-s2-mini, .*"adafruit-qt-py-s2"/);
});

test("a program can move the console, on a board that has it on the UART", async () => {
  const rig = await start({ console: "uart" });
  const host = await rig.connect();
  await rig.device.deploy(
    usbProgram('const before = usb.consoleLine(); usb.setConsoleLine("usb"); console.log("moved from " + before);'),
  );
  await host.receives("moved from uart");
});

test("a second host is turned away", async () => {
  const rig = await start();
  const first = await runWithHost(rig, 'await hostComes(); console.log("came"); port.write(await port.readLine());');
  await rig.prints(/came\n/);
  await once((await connectTo(portOf(rig.simulator.serialUrl))).resume(), "end");
  first.send("still here\n");
  await first.receives("still here");
});

test("closing ends what waits, and lets the program end", async () => {
  const program = usbProgram(`const port = usb.open();
    port.on("data", () => {});
    setTimeout(() => port.close(), 5);
    for await (const line of port.lines()) console.log(line);
    { using again = usb.open(); console.log(usb.consoleLine()); }
    console.log(usb.consoleLine());`);
  expect(await runBundle(program, { timeoutMs: 30_000 })).toEqual({ exitCode: 0, stdout: "uart\nusb\n", stderr: "" });
});

test.each([
  ["usb.open(); usb.open();", "already open"],
  ['usb.open().write("x");', "No USB host is attached"],
  ["await usb.open().flush();", "No USB host is attached"],
  ["const port = usb.open(); port.close(); port.read();", "has been closed"],
  ["usb.open().write(5);", "a string or a Uint8Array"],
  ['usb.open().on("date", () => {});', 'no event "date"'],
  ['usb.open().setWantedCharacter("é");', "one ASCII character"],
  ["usb.open({ maxLineLength: 0 });", "not 0"],
  ['usb.open(); usb.setConsoleLine("usb");', "Close it before"],
  ["usb.setDescriptors({ vendorId: 0x10000 });", "vendorId is a whole number"],
  ['usb.setDescriptors({ product: "x".repeat(32) });', "at most 31 ASCII characters"],
])("%s is an error that says why", async (code, message) => {
  expect(await runBundle(usbProgram(code))).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(message) });
});

test("the example answers commands and switches the LED", async () => {
  const rig = await start();
  await rig.device.deploy(new Project(packagePath("examples", "usb-commands", "src", "main.ts")).build().bundle);
  const host = await rig.connect();
  host.send("on\r\nblink\r\n");
  await host.receives(/^ok\r\nunknown command: blink\r\n$/);
  expect(rig.simulator.readPin(15)).toBe(true);
});
