import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { defaultBoard } from "../../cli/boards.js";
import { connectTo, occupyPort, startWithSystem, unitOf } from "./support.js";

const sha256 = (data: string | Uint8Array) => createHash("sha256").update(data).digest("hex");

test("SHA-256 and CRC-32 agree with Node at every length around a block", async () => {
  const { lines } = await startWithSystem(`
    import { crc32, sha256Finish, sha256Hex, sha256Start, sha256Update } from "native:system/hash";
    const bytes = Uint8Array.from({ length: 200 }, (_, index) => index * 7);
    for (let size = 0; size <= 200; size++) {
      const [state, half] = [sha256Start(), size >> 1];
      sha256Update(state, bytes, 0, half);
      sha256Update(state, bytes, half, size);
      const digest = Array.from(sha256Finish(state), (byte) => byte.toString(16).padStart(2, "0")).join("");
      console.log(digest, crc32(crc32(0, bytes, 0, half), bytes, half, size));
    }
    console.log(sha256Hex("é😀".repeat(100)));
    console.log("done");`);
  const bytes = Uint8Array.from({ length: 200 }, (_, index) => index * 7);
  const crc32 = (data: Uint8Array) => gzipSync(data).subarray(-8).readUInt32LE(0);
  const prefixes = Array.from({ length: 201 }, (_, size) => bytes.subarray(0, size));
  expect(await lines()).toEqual([
    ...prefixes.map((data) => `${sha256(data)} ${crc32(data)}`),
    sha256("é😀".repeat(100)),
  ]);
});

test("the log drops its oldest lines whole", async () => {
  const { lines } = await startWithSystem(`import { logEnd, logRead, logStart } from "native:system/log";
    for (let line = 1000; line < 2000; line++) console.log("line " + line);
    const [start, end, bytes] = [logStart(), logEnd(), new Uint8Array(9)];
    logRead(start, bytes);
    attempt(() => logRead(start - 1, bytes));
    console.log(start, end, String.fromCharCode(...bytes));
    console.log("done");`);
  expect((await lines()).slice(1000)).toEqual(["-1", "5910 10000 line 1591"]);
});

test("the device tells its facts, and why it was reset", async () => {
  const { simulator, lines } = await startWithSystem(
    `import { boardId, bootButtonHeld, deviceKey, reboot, resetReason, serverPort } from "native:system/device";
    console.log(boardId(), deviceKey(), serverPort(), bootButtonHeld(), resetReason());
    console.log("done");
    if (resetReason() === 0) { reboot(); console.log("after the reboot"); }
    if (resetReason() === 1) setTimeout(() => { throw new Error("a bug"); });`,
    { board: { ...defaultBoard, id: "test-board" }, key: "secret", bootButtonHeld: true },
  );
  const facts = `test-board secret ${simulator.port} true`;
  expect(await lines()).toEqual([`${facts} 0`]);
  expect(await lines()).toEqual([`${facts} 1`]);
  expect((await lines()).at(-1)).toBe(`${facts} 2`);
});

/** A system program that stores `app`, starts it, and calls `started` when the app first sends "ready". */
function supervising(app: string, started: string) {
  const unit = unitOf(`import { postMessage } from "native:builtins";\n${app}`);
  return `import { onMessage, postMessage } from "native:builtins";
    import { appBusyTime, appHeapUsed, appStart, appState, appStop } from "native:system/app";
    import { flashErase, flashWrite } from "native:system/flash";
    const unit = Uint8Array.from(atob("${Buffer.from(unit).toString("base64")}"), (text) => text.charCodeAt(0));
    flashWrite(4096, unit, 0, unit.length);
    onMessage((message) => { if (message === "ready") { ${started} } });
    appStart();
    postMessage(new Uint8Array(Uint32Array.of(1, 4096).buffer));`;
}

test("the system program runs on beside an app that spins, whose code it cannot erase until it has stopped it", async () => {
  const { lines } = await startWithSystem(
    supervising(
      'postMessage("ready"); for (;;);',
      `setTimeout(() => {
        console.log(appState(), appBusyTime() >= 15, appHeapUsed(true) > 0);
        attempt(() => flashErase(4096));
        appStop();
        attempt(() => flashErase(4096));
        console.log(appState(), appHeapUsed(true));
        console.log("done");
      }, 20);`,
    ),
  );
  expect(await lines()).toEqual(["1 true true", "The app is running code from the sector at 4096", "undefined", "0 0"]);
});

test("a port is open by the time that the output which follows its listen is heard", async () => {
  const { port, free } = await occupyPort();
  await free();
  const client = `net.connect(${port}, "127.0.0.1", () => process.exit(0))`;
  const exitCodes = [];
  await startWithSystem(`import { tcpListen } from "native:app/tcp"; tcpListen(${port}); console.log("open");`, {
    // From another process, since this one must not move on meanwhile.
    onOutput: () => exitCodes.push(spawnSync(process.execPath, ["-e", client]).status),
  });
  await vi.waitFor(() => expect(exitCodes).toHaveLength(1), { timeout: 30_000, interval: 5 });
  expect(exitCodes).toEqual([0]);
});

test("stopping an app closes its sockets and releases its pins", async () => {
  const { port, free } = await occupyPort();
  await free();
  const app = `import { tcpAccept, tcpListen } from "native:app/tcp";
    import { gpioMode, gpioWrite } from "native:app/gpio";
    gpioMode(15, 3);
    gpioWrite(15, true);
    const listener = tcpListen(${port});
    setTimeout(() => console.error("done"), 20);
    setInterval(() => tcpAccept(listener) >= 0 && postMessage("ready"), 1);`;
  const { simulator, lines } = await startWithSystem(supervising(app, 'appStop(); console.log("done");'));
  await lines();
  expect(simulator.readPin(15)).toBe(true);
  await once((await connectTo(port)).resume(), "end");
  await lines();
  expect(simulator.readPin(15)).toBe(false);
  await expect(connectTo(port)).rejects.toThrow("ECONNREFUSED");
});

test("messages arrive whole and in order through a mailbox that keeps filling up", async () => {
  const app = `for (let index = 0; index < 50; index++) postMessage(index % 2 ? "é" + index + "x".repeat(3000) : new Uint8Array(3000).fill(index));
    postMessage("ready");`;
  const program = supervising(app, 'console.log(seen.join()); console.log("done");').replace(
    "onMessage((message) => {",
    `const seen = []; onMessage((message) => {
      if (message.length >= 3000) seen.push(typeof message === "string" ? parseInt(message.slice(1)) : message[2999]);`,
  );
  const { lines } = await startWithSystem(program);
  expect(await lines()).toEqual([Array.from({ length: 50 }, (_, index) => index).join()]);
});

test("a simulator's port that is in use is named, with the remedy", async () => {
  const { port } = await occupyPort();
  await expect(startWithSystem("", { port })).rejects.toThrow(`Port ${port} is in use. Choose another with --port`);
});
