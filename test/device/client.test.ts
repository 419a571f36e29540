import { expect, test } from "vitest";
import { Device, generateKey } from "../../cli/device/index.js";
import { saying } from "./support/programs.js";
import { Rig, refusal } from "./support/rig.js";
import { freePort, listening } from "./support/wire.js";

test("an address may be a bare host", () => {
  const urls = ["lamp.local", "10.0.0.2:80", "http://lamp:81/"].map((url) => new Device({ url }).url);
  expect(urls).toEqual(["http://lamp.local:8080", "http://10.0.0.2", "http://lamp:81"]);
  for (const url of ["https://lamp", "a b", ""]) expect(() => new Device({ url })).toThrow(/not a device's address/);
});

test("keys are 128 random bits", () => {
  expect(generateKey()).toMatch(/^[0-9a-f]{32}$/);
  expect(generateKey()).not.toBe(generateKey());
});

test("an unreachable device is named, with what to do", async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  const error = await refusal(new Device({ url, key: "k" }).deploy(saying("a")));
  expect(error.kind).toBe("unreachable");
  expect(error.message).toMatch(new RegExp(`${url}: the connection was refused.*devs sim`));
});

test.each([
  ["stays silent", () => {}, "unreachable", /did not answer in time/],
  ["stops halfway", (socket) => socket.write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{"), "unreachable", /reach/],
  ["hangs up", (socket) => socket.destroy(), "unreachable", /connection broke/],
  ["is not HTTP", (socket) => socket.end("SSH-2.0\r\n"), "not-a-device", /not a Chipscript device/],
  ["serves pages", (socket) => socket.end("HTTP/1.1 200 OK\r\n\r\n<html>"), "not-a-device", /not a Chipscript/],
])("a server that %s gives a clear error", async (_, behave, kind, message) => {
  const { port } = await listening(behave);
  const error = await refusal(new Device({ url: `127.0.0.1:${port}`, timeoutMs: 300 }).status());
  expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
});

test("a server that asks for weaker authentication is never sent anything made from the key", async () => {
  let heard = "";
  const { port } = await listening((socket) =>
    socket.on("data", (data) => {
      heard += data;
      socket.end(
        'HTTP/1.1 401 No\r\nWWW-Authenticate: Digest realm="a", nonce="b", algorithm=MD5\r\n\r\n{"error":"x"}',
      );
    }),
  );
  expect((await refusal(new Device({ url: `127.0.0.1:${port}`, key: "k" }).unload())).kind).toBe("not-a-device");
  expect(heard).toMatch(/^POST \/unload/);
  expect(heard).not.toMatch(/authorization/i);
});

test("a missing or wrong key says how to give the right one, and the status needs none", async () => {
  const { url } = (await Rig.start()).simulator;
  expect((await refusal(new Device({ url }).deploy(saying("a")))).message).toMatch(/needs its key.*DEVS_KEY/);
  const wrong = new Device({ url, key: "wrong" });
  expect(await refusal(wrong.deploy(saying("a")))).toMatchObject({
    kind: "key",
    message: expect.stringMatching(/key is wrong.*DEVS_KEY/),
  });
  expect((await wrong.status()).app.state).toBe("none");
});

test("a log ends quietly when it is told to, and with an error when the device resets", async () => {
  const rig = await Rig.start();
  const stop = new AbortController();
  expect(await rig.device.logs({ signal: stop.signal, onOpen: () => stop.abort() }).next()).toMatchObject({
    done: true,
  });
  expect((await refusal(rig.device.logs({ onOpen: () => rig.reset() }).next())).kind).toBe("unreachable");
});

test("a deploy reports its progress, up to all that it sent", async () => {
  const { device } = await Rig.start();
  const reports = [];
  const { sentBytes } = await device.deploy(saying("a", 20_000), {
    onProgress: (...report) => reports.push(report),
  });
  expect(reports).toEqual([8192, 16384, sentBytes].map((sent) => [sent, sentBytes]));
});
