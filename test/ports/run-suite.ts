/** What every port that runs a bundle with real sockets and clocks must do. */
import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import type { RunResult } from "../../cli/simulator/index.js";
import { attempt, bundleOf, connectTo, occupyPort } from "./support.js";

const tcp = `import { tcpAccept, tcpClose, tcpListen, tcpPeer, tcpRead, tcpWatch, tcpWrite } from "native:app/tcp";
import { keepAlive, onHostEvent } from "native:builtins";
const waiting = [];
onHostEvent(3, (socket) => { keepAlive(-1); waiting[socket](); });
async function retry(socket, interest, work) {
  for (;;) {
    const result = work();
    if (result !== -1) return result;
    await new Promise((resolve) => { waiting[socket] = resolve; keepAlive(1); tcpWatch(socket, interest); });
  }
}
const accept = (listener) => retry(listener, 1, () => tcpAccept(listener));
${attempt}`;

async function freePort() {
  const { port, free } = await occupyPort();
  await free();
  return port;
}

const connectSoon = (port: number) => vi.waitFor(() => connectTo(port), { timeout: 30_000 });

export function describeRunning(run: (bundle: Uint8Array) => Promise<RunResult>) {
  test("output is UTF-8, however it falls into pieces", async () => {
    const text = `\ufeff${"aé€😀".repeat(300)}`;
    const result = await run(bundleOf(`console.log(${JSON.stringify(`${text}\ud800`)}); console.error("é");`));
    expect(result).toEqual({ exitCode: 0, stdout: `${text}\ufffd\n`, stderr: "é\n" });
  });

  test("timers wait, and the clocks and random numbers are real", async () => {
    const { stdout } = await run(
      bundleOf(`const start = performance.now();
        setTimeout(() => console.log(JSON.stringify([performance.now() - start, Date.now(), Math.random(),
          new Set(crypto.getRandomValues(new Uint8Array(1000))).size])), 50);`),
    );
    const [waited, now, fraction, distinctBytes] = JSON.parse(stdout);
    expect(waited).toBeGreaterThanOrEqual(49);
    expect(Math.abs(now - Date.now())).toBeLessThan(120_000);
    expect(fraction).not.toBe(Number((await run(bundleOf("console.log(Math.random())"))).stdout));
    expect(distinctBytes).toBeGreaterThan(200);
  });

  test.each([
    ["not a Chipscript bundle", () => new Uint8Array(64)],
    ["cut short", (bundle: Uint8Array) => bundle.subarray(0, bundle.length - 8)],
    ["damaged", (bundle: Uint8Array) => bundle.map((byte, index) => (index === 100 ? byte ^ 1 : byte))],
  ])("a bundle that is %s is refused", async (reason, spoil) => {
    const result = await run(spoil(bundleOf('console.log("ran")')));
    expect(result).toEqual({ exitCode: 1, stdout: "", stderr: expect.stringContaining(reason) });
  });

  test("an app cannot import the system's natives", async () => {
    const result = await run(bundleOf('import { deviceKey } from "native:system/device"; console.log(deviceKey());'));
    expect(result).toEqual({ exitCode: 1, stdout: "", stderr: expect.stringContaining("deviceKey") });
  });

  test("a megabyte is echoed whole, through back-pressure and a half-close", async () => {
    const port = await freePort();
    const ended = run(
      bundleOf(`${tcp}
        const socket = await accept(tcpListen(${port}));
        const bytes = new Uint8Array(1500);
        for (let count; (count = await retry(socket, 1, () => tcpRead(socket, bytes, 0, bytes.length))) > 0; ) {
          for (let sent = 0; sent < count; ) sent += await retry(socket, 2, () => tcpWrite(socket, bytes, sent, count));
        }
        console.log(tcpPeer(socket).toString(16));
        tcpClose(socket);`),
    );
    const data = randomBytes(1 << 20);
    const echoed = await buffer((await connectSoon(port)).end(data));
    expect(echoed.equals(data)).toBe(true);
    expect(await ended).toEqual({ exitCode: 0, stdout: "7f000001\n", stderr: "" });
  });

  test("a reset by the peer is an error, not the end of the input", async () => {
    const port = await freePort();
    const ended = run(
      bundleOf(`${tcp}
        const socket = await accept(tcpListen(${port}));
        const byte = new Uint8Array(1);
        tcpWrite(socket, byte, 0, 1);
        console.log(await retry(socket, 1, () => tcpRead(socket, byte, 0, 1)), tcpWrite(socket, byte, 0, 1));`),
    );
    const socket = await connectSoon(port);
    socket.once("data", () => socket.resetAndDestroy());
    expect((await ended).stdout).toBe("-2 -2\n");
  });

  test("a port in use, the app's quota and bad arguments are each told", async () => {
    const { port } = await occupyPort();
    const { stdout } = await run(
      bundleOf(`${tcp}
        const taken = tcpListen(${port});
        console.log(taken < 0 ? taken : await accept(taken));
        if (taken >= 0) tcpClose(taken);
        console.log(Array.from({ length: 7 }, () => tcpListen(0)).join());
        attempt(() => tcpClose(0));
        attempt(() => tcpListen(65536));
        attempt(() => tcpRead(10, new Uint8Array(4), 2, 5));
        attempt(() => tcpRead(10, "text", 0, 1));`),
    );
    expect(stdout.split("\n")).toEqual([
      "-3",
      "10,11,12,13,14,15,-4",
      "Socket 0 is not open",
      "A port is a number from 0 to 65535, not 65536",
      "Bytes 2 to 5 are not within an array of 4",
      "An argument has the wrong type",
      "",
    ]);
  });
}
