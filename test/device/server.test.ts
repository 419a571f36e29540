import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { bundleOf, counter, idOf, saying } from "./support/programs.js";
import { key, Rig } from "./support/rig.js";
import { ask, challenge, form, formType, head, inChunks, Wire } from "./support/wire.js";

const upload = "POST /upload-and-reload";

function expectUnharmed(rig: Rig): void {
  expect(rig.stderr).not.toMatch(/request failed|system program has ended/);
}

test("a request may come a byte at a time", async () => {
  const rig = await Rig.start();
  const body = inChunks(form({ file: saying("whole") }), 100);
  const wire = new Wire(rig.port);
  const start = head(await challenge(rig.port), upload, [formType, "Transfer-Encoding: chunked"]);
  for (const byte of Buffer.concat([Buffer.from(start), body])) {
    wire.send(Uint8Array.of(byte));
    await sleep(0);
  }
  expect((await wire.answer).status).toBe(200);
  expect(rig.stdout).toBe("whole\n");
});

test("100 Continue comes only for a request that may go on", async () => {
  const rig = await Rig.start();
  const bundle = saying("continued");
  const headers = ["Expect: 100-continue", `Content-Length: ${bundle.length}`];
  const stranger = new Wire(rig.port).send(`${upload} HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n`);
  await stranger.answer;
  expect(stranger.text).toMatch(/^HTTP\/1\.1 401/);
  const owner = new Wire(rig.port).send(head(await challenge(rig.port), upload, headers));
  await owner.receives("HTTP/1.1 100 Continue\r\n\r\n");
  expect((await owner.send(bundle).answer).status).toBe(200);
});

test("idle and trickling connections, each holding all that it may, do not starve a deploy", async () => {
  const rig = await Rig.start();
  const wires = Array.from({ length: 30 }, (_, index) => {
    const wire = new Wire(rig.port);
    return index % 3 === 0 ? wire : wire.send(`GET /status HTTP/1.1\r\nAuthorization: ${"x".repeat(700)}`);
  });
  const trickle = setInterval(() => wires.at(-1)?.send("x"), 50);
  try {
    await rig.device.deploy(saying("through", 100_000));
  } finally {
    clearInterval(trickle);
  }
  expect(rig.stdout).toBe("through\n");
  expect((await wires[0].answer).status).toBe(503);
  expectUnharmed(rig);
});

test("a head that takes over ten seconds is answered with 408, even after months of uptime", async () => {
  const rig = await Rig.start();
  await rig.skipTime(100 * 24 * 3600_000);
  const wires = [new Wire(rig.port), new Wire(rig.port).send("GET /status HTTP/1.1\r\n")];
  await rig.device.deploy(saying("still here"));
  await rig.skipTime(10_000);
  for (const wire of wires) expect((await wire.answer).status).toBe(408);
});

test("huge headers are refused, and large ones that we do not need cost nothing", async () => {
  const { port } = await Rig.start();
  expect((await ask(port, `GET /status HTTP/1.1\r\nCookie: ${"x".repeat(7000)}\r\n\r\n`)).status).toBe(200);
  expect((await ask(port, `GET /status HTTP/1.1\r\nCookie: ${"x".repeat(200_000)}\r\n\r\n`)).status).toBe(431);
  expect((await ask(port, `GET /${"x".repeat(200_000)} HTTP/1.1\r\n\r\n`)).status).toBe(414);
});

test("an upload that stalls gives up its turn, and the next one is not mixed with it", async () => {
  const rig = await Rig.start();
  const bundle = saying("stalled", 5000);
  const headers = ["Expect: 100-continue", `Content-Length: ${bundle.length}`];
  const stalled = new Wire(rig.port).send(head(await challenge(rig.port), upload, headers));
  await stalled.receives("100 Continue");
  stalled.send(bundle.subarray(0, 3000));
  const next = rig.device.deploy(saying("next", 5000));
  await rig.device.status();
  await rig.skipTime(5000);
  await next;
  expect((await stalled.answer).status).toBe(408);
  expect(rig.stdout).toBe("next\n");
});

test("deploys at once are taken in turn, each whole", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(counter("first"));
  const part = (name: string, side: string) =>
    `export const ${side} = "${name}"; export const pad = "${name.repeat(9000)}";`;
  const bundles = ["a", "a", "b", "c", "d", "e", "f", "g"].map((name) =>
    bundleOf({
      "main.ts": 'import { left } from "./left"; import { right } from "./right"; console.log("pair", left + right);',
      "left.ts": part(name, "left"),
      "right.ts": part(name, "right"),
    }),
  );
  const results = await Promise.all(
    bundles.map((bundle) => new Device({ url: rig.simulator.url, key }).deploy(bundle)),
  );
  expect(results.map(({ program }) => program)).toEqual(bundles.map(idOf));
  expect(new Set(rig.stdout.match(/pair .*/g))).toEqual(new Set([..."abcdefg"].map((name) => `pair ${name}${name}`)));
  expectUnharmed(rig);
});

test("mangled requests get an error or a closed connection, and leave the heap as it was", async () => {
  const rig = await Rig.start();
  const bundle = saying("sound");
  await rig.device.deploy(bundle);
  const session = await challenge(rig.port);
  const fields = form({ note: "x", file: bundle });
  const bodies: [string[], Uint8Array][] = [
    [[`Content-Length: ${bundle.length}`, "Expect: 100-continue"], bundle],
    [[`Content-Length: ${fields.length}`, formType], fields],
    [["Transfer-Encoding: chunked", formType], inChunks(fields, 60)],
  ];
  const token = fc.oneof(
    fc.constantFrom("", "\r", "\n", "\r\n", "\r\n\r\n", " ", ":", ";", "=", ",", '"', "\\", "--edge", "-1", "ffffffff"),
    fc.constantFrom("9", "\xff", "a=", '"').map((text) => text.repeat(700)),
    fc.uint8Array({ maxLength: 12 }).map((bytes) => Buffer.from(bytes).toString("latin1")),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(10_000)), fc.nat(6), token), { minLength: 1, maxLength: 4 });
  const mangle = (text: string, changes: [number, number, string][]) =>
    changes.reduce((result, [place, removed, added]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + added + result.slice(at + removed);
    }, text);

  const before = (await rig.device.status()).system.heap.used;
  const statuses = new Set<number>();
  for (const [index, changes] of fc.sample(edits, { seed: 5, numRuns: 1200 }).entries()) {
    const [headers, body] = bodies[index % bodies.length];
    const signed = head(session, "POST /upload").slice(0, -2);
    const rest = `${headers.join("\r\n")}\r\n\r\n${Buffer.from(body).toString("latin1")}`;
    // A mangled signature is a wrong guess, which is slow on purpose. With a foreign nonce it is parsed, and not tried.
    const foreign = signed.replace(' nonce="', ' nonce="0');
    const request = index % 2 === 0 ? signed + mangle(rest, changes) : mangle(foreign, changes) + rest;
    const { status, json } = await ask(rig.port, Buffer.from(request, "latin1"));
    if (status !== 0) expect(json, request).toHaveProperty(status === 200 ? "program" : "error");
    statuses.add(status);
  }
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 401, 431]));
  expect(statuses).not.toContain(500);
  const after = await rig.device.status();
  expect(after.system.heap.used - before).toBeLessThan(1024);
  expect([after.app.program, after.store.staged, rig.stdout]).toEqual([idOf(bundle), undefined, "sound\n"]);
  expectUnharmed(rig);
});

test("the log gives recent lines and then new ones, to several readers, through a deploy", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(saying("before é😀"));
  const readers = [0, 1, 2].map(() => new Device({ url: rig.simulator.url, key }).logs());
  for (const reader of readers) expect((await reader.next()).value).toBe("before é😀");
  await rig.device.deploy(saying("after", 50_000));
  for (const reader of readers) expect((await reader.next()).value).toBe("after");

  const fourth = rig.device.logs();
  await fourth.next();
  await expect(readers[0].next()).rejects.toMatchObject({ kind: "unreachable" });
});

test("a reader of the log misses no line without being told", async () => {
  const rig = await Rig.start();
  const burst = bundleOf(`for (let line = 0; line < 3000; line++) console.log("line", line);
    console.log("x".repeat(6000)); console.log("end");`);
  let expected = 0;
  let told = false;
  let deploy: Promise<unknown> | undefined;
  const onOpen = () => {
    deploy = rig.device.deploy(burst);
  };
  for await (const line of rig.device.logs({ onOpen })) {
    if (line === "end") break;
    const number = /^line (\d+)$/.exec(line)?.[1];
    if (number) {
      if (!told) expect(Number(number)).toBe(expected);
      expected = Number(number) + 1;
    }
    told = /bytes of the log were lost/.test(line);
  }
  await deploy;
  expect(expected).toBeGreaterThan(100);
});
