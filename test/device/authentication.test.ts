import { expect, test } from "vitest";
import { Device, generateKey } from "../../cli/device/index.js";
import { saying } from "./support/programs.js";
import { key, Rig, refusal } from "./support/rig.js";
import { ask, challenge, head } from "./support/wire.js";

const guardedRoutes = [
  ...["/upload", "/reload", "/upload-and-reload", "/unload", "/rollback"].map((path) => `POST ${path}`),
  ...["/logs", "/modules", "/status?details=1"].map((path) => `GET ${path}`),
];

test("every route but the status needs the key, and the key shows nowhere", async () => {
  const rig = await Rig.start();
  const bundle = saying("intruder");
  const length = `Content-Length: ${bundle.length}`;
  const basic = `Authorization: Basic ${btoa(`devs:${key}`)}`;
  let seen = "";
  for (const line of guardedRoutes) {
    const wrong = head(await challenge(rig.port), line, [length], key.slice(0, -1));
    for (const request of [`${line} HTTP/1.1\r\n${length}\r\n\r\n`, `${line} HTTP/1.1\r\n${basic}\r\n\r\n`, wrong]) {
      const answer = await ask(rig.port, request, bundle);
      expect(answer, request).toMatchObject({ status: 401, json: { error: expect.any(String) } });
      seen += answer.text;
    }
  }
  expect(rig.simulator.flash.operations).toBe(0);
  expect(seen + rig.stderr + JSON.stringify(await rig.device.status())).not.toContain(key.slice(0, -1));
});

test("a device without a key takes no write, even one signed with an empty key", async () => {
  const rig = await Rig.start({ key: undefined });
  for (const guess of ["", "undefined"]) {
    expect((await ask(rig.port, head(await challenge(rig.port), "POST /unload", [], guess))).status).toBe(401);
  }
  expect(await refusal(rig.device.deploy(saying("a")))).toMatchObject({
    kind: "key",
    message: expect.stringMatching(/has no key/),
  });
  expect((await rig.device.status()).provisioned).toBe(false);
  expect(rig.simulator.flash.operations).toBe(0);
});

test("a replayed request fails: at once, after its nonce is forgotten, and after a reset", async () => {
  const rig = await Rig.start();
  const request = head(await challenge(rig.port), "POST /unload");
  const both = await Promise.all([ask(rig.port, request), ask(rig.port, request)]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 401]);
  for (let others = 0; others < 20; others++) {
    expect((await ask(rig.port, head(await challenge(rig.port), "POST /unload"))).status).toBe(200);
    expect((await ask(rig.port, request)).status).toBe(401);
  }
  await rig.reset();
  await challenge(rig.port);
  expect((await ask(rig.port, request)).status).toBe(401);
});

test("a signature holds for its own address, count and nonce alone", async () => {
  const { port } = await Rig.start();
  const request = head(await challenge(port), "POST /unload?sha256=aa");
  for (const [from, to] of [
    ["POST /unload", "POST /reload"],
    ["sha256=aa HTTP", "sha256=bb HTTP"],
    ["nc=00000001", "nc=00000002"],
    [' nonce="', ' nonce="9'],
  ]) {
    expect((await ask(port, request.replace(from, to))).status, to).toBe(401);
  }
  expect((await ask(port, request)).status).toBe(200);
});

test("a request that was held back for five minutes fails", async () => {
  const rig = await Rig.start();
  const session = await challenge(rig.port);
  await rig.skipTime(240_000);
  expect((await ask(rig.port, head(session, "POST /unload"))).status).toBe(200);
  await rig.skipTime(61_000);
  expect(await ask(rig.port, head(session, "POST /unload"))).toMatchObject({
    status: 401,
    text: expect.stringContaining("stale=true"),
  });
});

test("strangers who collect nonces do not spoil the owner's", async () => {
  const { port } = await Rig.start();
  const session = await challenge(port);
  for (let count = 0; count < 50; count++) await challenge(port);
  expect((await ask(port, head(session, "POST /unload"))).status).toBe(200);
});

test("guesses are slowed however many connections make them, and the owner still gets in", async () => {
  const rig = await Rig.start();
  const session = await challenge(rig.port);
  const began = performance.now();
  let guesses = 0;
  let isGuessing = true;
  const guessers = Array.from({ length: 7 }, async () => {
    while (isGuessing)
      if ((await ask(rig.port, head(session, "POST /unload", [], generateKey()))).status === 401) guesses++;
  });
  await new Device({ url: rig.simulator.url, key }).upload(saying("owner"));
  isGuessing = false;
  const allowed = 5 + (performance.now() - began) / 250;
  expect(guesses).toBeGreaterThan(5);
  expect(guesses).toBeLessThanOrEqual(allowed);
  expect(rig.stderr.match(/wrong key/g)).toHaveLength(1);
  await rig.simulator.stop();
  await Promise.all(guessers);
});
