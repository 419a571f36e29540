import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect as connectSocket } from "node:net";
import { createInterface } from "node:readline";
import { describe, expect, it, onTestFinished } from "vitest";
import { connect } from "../../cli/client.js";
import { sha256Hex } from "../../runtime/modules/rpc/sha256.js";
import { key } from "../device/support/rig.js";
import { freePort } from "../device/support/wire.js";
import { Session } from "../reload/support.js";
import { imports, lampSource } from "./support.js";

const host = "127.0.0.1";
const hash = (text: string) => createHash("sha256").update(text).digest("hex");
const serving = `import { serve } from "chipscript/rpc"; import { Lamp } from "./lamp";
  console.log("port", (await serve({ services: [Lamp], port: 0 })).port);`;

async function startServer(main = serving) {
  const session = await Session.start({ "main.ts": main, "lamp.ts": lampSource() }, { heap: 48 * 1024 });
  return { session, port: Number((await session.prints(/port (\d+)\n/))[1]) };
}

async function client(port: number, options = {}) {
  const remote = await connect({ host, port, key, ...options });
  onTestFinished(() => remote.close());
  return remote;
}

/** The wire by hand, as another language would speak it. */
function rawClient(port: number) {
  const socket = connectSocket({ host, port }).on("error", () => {});
  onTestFinished(() => void socket.destroy());
  const lines = createInterface({ input: socket })
    .on("error", () => {})
    [Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value ?? '"closed"');
  const send = (message: unknown) => {
    socket.write(`${typeof message === "string" ? message : JSON.stringify(message)}\n`);
    return next();
  };
  const ask = (method: string, params?: unknown) => send({ jsonrpc: "2.0", id: 1, method, params });
  const proof = async () => hash(`chipscript-rpc:${(await ask("rpc.challenge")).result.challenge}:${key}`);
  return { socket, next, send, ask, proof, logIn: async () => ask("rpc.login", { proof: await proof() }) };
}

describe("the Node client", () => {
  it("calls and subscribes, and stays through a reload of the service and of the server's module", async () => {
    const { session, port } = await startServer();
    const remote = await client(port);
    expect(await remote.list()).toEqual(["Lamp"]);
    const lamp = await remote.bind("Lamp");
    const monitor = await lamp.monitor("changed");
    expect(await lamp.invert(Buffer.from([0, 255]))).toEqual({ bytes: Uint8Array.of(255, 0) });
    expect(await lamp.plan([])).toBeUndefined();
    await expect(lamp.set("high")).rejects.toMatchObject({
      code: "invalid",
      message: expect.stringContaining("parameter to"),
    });
    await expect(lamp.fail()).rejects.toMatchObject({ code: "failed", message: "the bulb has gone" });
    await expect(lamp.set("x".repeat(3000))).rejects.toMatchObject({ code: "too-large" });
    await expect(remote.bind("Settings")).rejects.toMatchObject({ code: "not-found" });

    expect((await session.edit({ "lamp.ts": lampSource(2) })).ran).toEqual(["lamp.ts", "main.ts"]);
    expect(await Promise.all([lamp.version(), lamp.set(9, undefined)])).toEqual([2, "soft"]);
    expect(await monitor.waitFor("changed")).toEqual({ level: 9 });
    await lamp.release();
    await session.prints(/stop 2/);

    await session.edit({ "main.ts": `import "./lamp";` });
    await remote.closed;
    await expect(remote.list()).rejects.toMatchObject({ code: "closed" });
  });

  it("is refused with a wrong key, beyond two clients, and where nothing listens", async () => {
    const { port } = await startServer();
    await expect(client(port, { key: "wrong" })).rejects.toMatchObject({ code: "unauthorized" });
    const [first] = await Promise.all([client(port), client(port)]);
    await expect(client(port)).rejects.toMatchObject({ code: "busy" });
    first?.close();
    expect(await (await client(port)).list()).toEqual(["Lamp"]);
    await expect(client(await freePort())).rejects.toMatchObject({
      code: "closed",
      message: expect.stringContaining("ECONNREFUSED"),
    });
  });
});

describe("the wire", () => {
  it("follows JSON-RPC 2.0, after a login that cannot be replayed", async () => {
    const { port } = await startServer(serving.replace("[Lamp]", '[Lamp, "Settings"]'));
    const wire = rawClient(port);
    for (const method of ["Lamp.version", "rpc.list"]) expect((await wire.ask(method)).error.code).toBe(-32001);
    const proof = await wire.proof();
    expect(await wire.ask("rpc.login", { proof })).toEqual({ jsonrpc: "2.0", id: 1, result: true });

    const replayer = rawClient(port);
    await replayer.ask("rpc.challenge");
    expect((await replayer.ask("rpc.login", { proof })).error.code).toBe(-32001);
    expect(await replayer.next()).toBe("closed");

    expect(await wire.send("{")).toMatchObject({ id: null, error: { code: -32700 } });
    for (const bad of ["[]", "null", '{"method":"rpc.list"}']) expect((await wire.send(bad)).error.code).toBe(-32600);
    for (const method of ["nothing", "rpc.nothing", "Lamp.nothing", "Wifi.ResetData"])
      expect((await wire.ask(method)).error.code).toBe(-32601);
    const batch = [
      { jsonrpc: "2.0", method: "Settings.set", params: { key: "a", value: [1] } },
      { jsonrpc: "2.0", id: "x", method: "Settings.get", params: ["a"] },
      7,
    ];
    expect(await wire.send(batch)).toMatchObject([{ id: "x", result: [1] }, { error: { code: -32600 } }]);
    await wire.ask("rpc.subscribe", { service: "Settings", event: "changed" });
    expect(await wire.ask("Settings.remove", ["a"])).toEqual({
      jsonrpc: "2.0",
      method: "rpc.event",
      params: { service: "Settings", event: "changed", payload: { key: "a", value: null } },
    });
    expect((await wire.next()).result).toBeNull();
    expect((await wire.send("x".repeat(100_000))).error.code).toBe(-32003);
    expect(await wire.next()).toBe("closed");
  });

  it("lets no silent strangers keep a client out", async () => {
    const { port } = await startServer();
    await Promise.all(Array.from({ length: 5 }, () => once(rawClient(port).socket, "connect")));
    expect(await (await client(port, { timeoutMs: 4000 })).list()).toEqual(["Lamp"]);
  });

  it("drops the events of a subscriber that does not read, and counts them", async () => {
    const { session, port } = await startServer();
    const wire = rawClient(port);
    await wire.logIn();
    await wire.ask("rpc.subscribe", { service: "Lamp", event: "noise" });
    await wire.ask("Lamp.floodLater", [3000, 1000]);
    wire.socket.pause();
    await session.prints(/flooded/);
    wire.socket.resume();
    let total = 0;
    while (total < 3000) {
      const { method, params } = await wire.next();
      total += method === "rpc.dropped" ? params.count : 1;
    }
    expect(total).toBe(3000);
    expect((await session.rig.device.status()).app).toMatchObject({ state: "running", crashes: 0 });
  });
});

it("two devices call and subscribe to each other", async () => {
  const ports = [await freePort(), await freePort()];
  const program = (own: number, other: number) => ({
    "lamp.ts": lampSource(),
    "main.ts": `${imports} import { connect, serve } from "chipscript/rpc"; import { Lamp } from "./lamp";
      await serve({ services: [Lamp], port: ${ports[own]} });
      let remote;
      while (!(remote = await connect({ host: "${host}", port: ${ports[other]}, key: "${key}" }).catch(() => undefined))) await sleep(50);
      const lamp = await remote.bind<typeof Lamp>("Lamp");
      await lamp.subscribe("changed", ({ level }) => console.log("the other is at", level));
      console.log(await lamp.set(${own + 10}, "linear"), await lamp.invert(Uint8Array.of(1)), await failure(lamp.fail()));`,
  });
  const sessions = [
    await Session.start(program(0, 1), { heap: 48 * 1024 }),
    await Session.start(program(1, 0), { heap: 48 * 1024 }),
  ];
  for (const [index, session] of sessions.entries()) {
    await session.prints(new RegExp(`the other is at ${index + 10}\n`));
    await session.prints(/linear \{ bytes: Uint8Array\(1\) \[ 254 \] \} failed: the bulb has gone/);
  }
});

it("the device client's SHA-256 agrees with Node's around each block's end", () => {
  for (let length = 0; length < 200; length++)
    expect(sha256Hex(`é${"x".repeat(length)}`)).toBe(hash(`é${"x".repeat(length)}`));
});
