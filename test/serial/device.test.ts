import { Duplex } from "node:stream";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { SerialLink } from "../../cli/serial/link.js";
import { openPort } from "../../cli/serial/port.js";
import { crc32 } from "../../compiler/bundle/index.js";
import { Channel, Kind } from "../../runtime/system/serial/wire/envelope.js";
import { encodeFrame } from "../../runtime/system/serial/wire/frames.js";
import { counter, saying } from "../device/support/programs.js";
import { Rig, refusal } from "../device/support/rig.js";
import { decodeWith, encodeWith, lz4Compress } from "./reference.js";
import { build, eventually, Host } from "./support.js";

async function connected() {
  const rig = await Rig.start();
  return { rig, host: await Host.on(rig.simulator.serialUrl) };
}

async function rawPort(url: string) {
  const port = await openPort(url);
  onTestFinished(() => void port.destroy());
  return port.on("error", () => {});
}

test("the manifest describes the device and its channels", async () => {
  const { rig, host } = await connected();
  const { board, firmware } = await rig.device.status();
  const manifest = decodeWith("Manifest", host.manifest);
  expect(manifest).toMatchObject({
    device: board,
    firmware,
    protocol: 2,
    endianness: 1,
    maxPayload: 384,
    sdk: "chipscript",
  });
  expect(manifest.channels.map(({ id, name }) => `${id} ${name}`)).toEqual([
    "0 control",
    "1 console",
    "2 log",
    "3 telemetry",
    "4 deploy",
  ]);
  expect(manifest.channels[1]).toMatchObject({ directions: [1, 2], defaultKind: 1, modes: [1], defaultMode: 1 });
});

test("a plain terminal reads the log, and types commands with slips", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(saying("before"));
  const port = await rawPort(rig.simulator.serialUrl);
  let screen = "";
  port.setEncoding("utf8").on("data", (text) => {
    screen += text;
  });
  await eventually(() => expect(screen).toContain("before\r\n"));
  port.write("heé\x7f\x1b[Alp\r\nnonsense\r");
  await eventually(() => expect(screen).toMatch(/heé[\b] [\b]lp\r\n[\s\S]*svc_call[\s\S]*no command "nonsense"/));
  port.write("link\n".repeat(40));
  await eventually(() => expect(screen.match(/droppedFrames/g)).toHaveLength(40));
  expect(screen).not.toContain("WMUX");
});

describe("the console", () => {
  test("tells the status and the heaps, and joins a network", async () => {
    const { host } = await connected();
    await host.device.deploy(counter("tick"));
    expect((await host.json("status")).app.state).toBe("running");
    expect(await host.json("heap")).toMatchObject({ app: { size: 1 << 20 }, system: { size: 32768 } });
    expect(await host.command("wifi my home secret")).toMatch(/^error: .*"quotes"/);
    expect(await host.json('wifi "sim-home" sim-password')).toMatchObject({ ssid: "sim-home", state: "Connected" });
  });

  test("calls and follows a service", async () => {
    const { host } = await connected();
    expect(await host.command("svc_subscribe Settings changed")).toBe("subscribed to Settings.changed");
    expect(await host.command('svc_call Settings set ["name", "a b"]')).toContain(
      'Settings.changed {"key":"name","value":"a b"}',
    );
    await host.command("svc_unsubscribe");
    expect(await host.command('svc_call Settings set {"key": "n", "value": 1}')).toBe("null");
    expect(await host.json('svc_call Settings get "name"')).toBe("a b");
    expect(await host.command("svc_call Settings get [1]")).toMatch(/^error: .*key/);
    expect(await host.command("svc_call")).toMatch(/^error: Write svc_call SERVICE/);
  });
});

describe("the log", () => {
  test("is compressed, and arrives whole", async () => {
    const { host } = await connected();
    await host.device.deploy(build('for (let n = 0; n < 60; n++) console.log("température du capteur 語", n);'));
    await host.hears(Channel.Log, /語 59\n/);
    const lines = host.text(Channel.Log).match(/^température du capteur 語 \d+$/gm);
    expect(lines).toEqual(Array.from({ length: 60 }, (_, n) => `température du capteur 語 ${n}`));
    const { rawBytes, sentBytes } = await host.json("link");
    expect(sentBytes).toBeLessThan(rawBytes * 0.8);
  });

  test("stalls nothing while the host does not read, and says what was lost", async () => {
    const { rig, host } = await connected();
    rig.simulator.usb.configureHost({ isReading: false });
    const main = `import { telemetry } from "chipscript/channels";
      for (let n = 0; n < 2000; n++) { console.log("line", n, Math.random()); telemetry({ n }); }
      console.log("done");`;
    await rig.device.deploy(build(main));
    await rig.prints(/done/);
    rig.simulator.usb.configureHost({ isReading: true });
    await host.hears(Channel.Log, /lines of the log were dropped here\n[\s\S]*done\n/);
    await eventually(async () => {
      const { lostLogLines, droppedMessages } = await host.json("link");
      expect(host.text(Channel.Log).match(/^line /gm).length + lostLogLines).toBe(2000);
      expect(host.messages(Channel.Telemetry).length + droppedMessages).toBe(2000);
    });
  });
});

describe("a deploy", () => {
  test("sends what changed, beside an app that floods the log, and brings back one that fails", async () => {
    const { rig, host } = await connected();
    await host.device.deploy(build('setTimeout(() => { for (;;) console.log("spin"); });'));
    await host.hears(Channel.Log, /spin/);
    await host.device.deploy(counter("tick"));
    expect(await host.device.deploy(counter("tock"))).toMatchObject({ outcome: "reloaded", sent: ["label.ts"] });
    const failure = await refusal(host.device.deploy(build('\nthrow new Error("語".repeat(300));')));
    expect(failure).toMatchObject({
      kind: "failed-to-start",
      appStack: expect.stringMatching(/語語[\s\S]*main\.ts:2/),
    });
    rig.skipOutput();
    await rig.prints(/tock \d+/);
  });

  test("of 64 KB gets through a line that damages frames both ways", async () => {
    const rig = await Rig.start();
    const port = await rawPort(rig.simulator.serialUrl);
    let pieces = 0;
    const damage = (bytes: Buffer) =>
      [21, 60, 101, 102, 200].includes(++pieces) ? bytes.with(-3, bytes.at(-3) ^ 1) : bytes;
    const noisy = new Duplex({ read() {}, write: (bytes, _, done) => port.write(damage(bytes), done) });
    port.on("data", (bytes) => noisy.push(damage(bytes)));
    const host = await Host.on(new SerialLink("noisy", noisy));
    let droppedHere = 0;
    host.link.on("dropped", () => droppedHere++);
    expect((await host.device.deploy(saying("large", 64 * 1024))).outcome).toBe("started");
    await rig.prints(/large/);
    expect((await host.json("link")).droppedFrames + droppedHere).toBe(5);
  });

  test("that is left half done holds up no other", async () => {
    const { rig, host } = await connected();
    const bundle = saying("serial");
    await host.device.ask({ op: "begin" });
    await host.device.ask(bundle.subarray(0, 100));
    await rig.device.deploy(saying("network"));
    expect((await refusal(host.device.ask(bundle.subarray(100, 200)))).message).toMatch(/Another change/);
    expect((await host.device.deploy(bundle)).sent).toEqual(["main.ts"]);
  });
});

test("a key that is given over the line opens a new device, and outlasts a power cut", async () => {
  const rig = await Rig.start({ key: undefined });
  const { device } = await Host.on(rig.simulator.serialUrl);
  expect((await refusal(device.ask({ op: "key", key: "short" }))).message).toMatch(/16 to 128/);
  expect((await rig.device.status()).provisioned).toBe(false);
  const key = "a-new-key-0123456789";
  await device.ask({ op: "key", key });
  await rig.reset();
  await new Device({ url: rig.simulator.url, key }).deploy(saying("mine"));
  expect((await refusal(rig.device.deploy(saying("theirs")))).kind).toBe("key");
  expect(rig.stdout + rig.stderr).not.toContain(key);
});

test("a compressed batch is understood, and noise neither harms the device nor fills its heap", async () => {
  const rig = await Rig.start();
  const port = await rawPort(rig.simulator.serialUrl);
  const host = await Host.on(new SerialLink("raw", port));
  const records = encodeWith("Records", {
    records: Array(3).fill({ channel: 1, direction: 1, kind: 1, payload: Buffer.from("svc_unsubscribe") }),
  });
  const payload = encodeWith("MuxBatch", { compression: 2, records: lz4Compress(records), size: records.length });
  port.write(encodeFrame(encodeWith("Envelope", { direction: 1, kind: 6, payload }), crc32));
  await eventually(() => expect(host.messages(Channel.Console, Kind.Event)).toHaveLength(3));

  const before = (await host.json("heap")).system.used;
  const junk = fc.uint8Array({ maxLength: 400, size: "medium" });
  const envelope = fc.record({ channel: fc.nat(6), kind: fc.nat(6), sequence: fc.nat(3), payload: junk });
  const framed = fc
    .oneof(
      junk,
      envelope.map((fields) => encodeWith("Envelope", fields)),
    )
    .map((bytes) => encodeFrame(bytes, crc32));
  for (const bytes of fc.sample(fc.oneof(junk, framed), { seed: 3, numRuns: 300 })) port.write(bytes);
  await host.link.send(Channel.Console, Kind.Text, "the-end");
  await host.hears(Channel.Console, /the-end/);
  await host.device.ask({ op: "modules", from: 0 });
  expect((await host.json("heap")).system.used - before).toBeLessThan(768);
  expect(rig.stderr).not.toMatch(/reset|Out of memory/);
});

describe("chipscript/channels", () => {
  const app = (version: string) =>
    build(`import { addCommand, flush, openChannel, telemetry } from "chipscript/channels";
      const echo = openChannel(5, "${version}éééééééééééé");
      echo.onData(async (message) => { while (!echo.write(message.toReversed())) await flush(); });
      addCommand("greet", "says hello", async (name) => { if (!name) throw new Error("Name someone"); return "${version} " + name; });
      addCommand("hang", "never answers", () => { for (;;); });
      for (const attempt of [() => openChannel(4, ""), () => openChannel(5, ""), () => addCommand("help", "", () => {}), () => echo.write("x".repeat(385))]) {
        try { attempt(); } catch (error) { console.log(error.message); }
      }
      telemetry({ version: "${version}", volts: 3.3 });`);

  test("carries telemetry, a channel and commands, which a reload replaces", async () => {
    const { rig, host } = await connected();
    for (const version of ["one", "two"]) {
      await host.device.deploy(app(version));
      await host.hears(Channel.Telemetry, new RegExp(`{"version":"${version}","volts":3.3}\n`));
      await rig.prints(/5 to 12, not 4\n.*open already.*\n.*help already\n.*at most 384 bytes/);
      expect(decodeWith("Manifest", host.manifest).channels.at(-1)).toMatchObject({ id: 5, name: `${version}éééééé` });
      expect(await host.command("greet  big world")).toBe(`${version} big world`);
    }
    expect(await host.command("greet")).toBe("error: Name someone");
    expect(await host.command("help")).toMatch(/\ngreet +says hello\n/);

    const messages = Array.from({ length: 40 }, (_, n) => Buffer.alloc(384, n).fill(255, 0, 1));
    for (const message of messages) void host.link.send(5, Kind.Binary, message);
    await eventually(() =>
      expect(host.messages(5, Kind.Binary)).toEqual(messages.map((message) => Buffer.from(message).reverse())),
    );
  });

  test("cannot keep a deploy out by hanging", async () => {
    const { host } = await connected();
    await host.device.deploy(app("one"));
    await host.hears(Channel.Telemetry, /one/);
    for (let count = 0; count < 6; count++) void host.link.send(Channel.Console, Kind.Text, "hang");
    for (let count = 0; count < 10; count++) void host.link.send(5, Kind.Binary, new Uint8Array(300));
    expect((await host.device.deploy(saying("next"))).outcome).toBe("restarted");
    await host.hears(Channel.Console, /did not answer/);
  });
});
