import { createSocket } from "node:dgram";
import { Resolver } from "node:dns/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { key } from "../device/support/rig.js";
import { eventually, home, WifiRig } from "./support.js";

async function openPortal(wifi: WifiRig) {
  await eventually(() => wifi.rig.stderr).toMatch(/join the network "Chipscript-\w{6}"/);
  const { url } = wifi.radio.accessPoint;
  const get = (path: string) => fetch(url + path, { redirect: "manual" });
  const connect = (body: unknown, type = "application/json") =>
    fetch(`${url}/connect`, { method: "POST", headers: { "content-type": type }, body: JSON.stringify(body) });
  return { get, connect, json: async (path: string) => (await get(path)).json() };
}

test("a device with no network offers its page, tells why a try failed, and closes after one that works", async () => {
  const wifi = await WifiRig.frozen({ provisioned: false });
  const { get, connect, json } = await openPortal(wifi);
  expect((await get("/generate_204")).headers.get("location")).toBe("/");
  expect(await (await get("/")).text()).toMatch(/^<!doctype html>.*<\/script>\n$/s);
  expect((await json("/networks")).networks).toMatchObject([{ ssid: "sim-home" }]);

  await connect({ ...home, password: "mistyped" });
  await eventually(() => json("/result")).toEqual({
    state: "failed",
    error: 'Cannot join "sim-home": the password is wrong',
  });
  expect((await wifi.call("GetConnectAp")).ssid).toBe("");
  await connect(home);
  await eventually(() => json("/result")).toEqual({ state: "connected", address: "127.0.0.1" });

  await wifi.pass(10_000);
  await eventually(() => wifi.radio.accessPoint).toBeUndefined();
  await expect(get("/")).rejects.toThrow();
  await wifi.rig.reset();
  expect([await wifi.state(), wifi.radio.accessPoint]).toEqual(["Connected", undefined]);
});

test("the page leads to no route of the reload server, shows no key, and refuses bad input", async () => {
  const wifi = await WifiRig.frozen({ provisioned: false });
  const { get, connect } = await openPortal(wifi);
  for (const path of ["/status", "/logs", "/modules", "/services"]) expect((await get(path)).status).toBe(302);
  expect(await (await get("/")).text()).not.toContain(key);
  for (const body of [null, {}, { ssid: 1 }, { ssid: "" }, { ssid: "a", password: "short" }]) {
    expect((await connect(body)).status).toBe(400);
  }
  expect((await connect(home, "text/plain")).status).toBe(400);
  expect((await connect({ ssid: "x".repeat(5000) })).status).toBe(413);
  expect(await wifi.state()).toBe("Started");
});

test("it can be opened beside a connection, which a failed try does not lose", async () => {
  const wifi = await WifiRig.frozen();
  await wifi.call("TriggerSoftApProvisionStart");
  const { connect, json } = await openPortal(wifi);
  await connect({ ssid: "elsewhere" });
  await eventually(() => json("/result")).toMatchObject({ error: expect.stringMatching(/not found/) });
  await wifi.pass(20_000, 5000);
  expect(await wifi.state()).toBe("Connected");
  expect(wifi.radio.accessPoint).toBeDefined();
  await wifi.call("TriggerSoftApProvisionStop");
  await eventually(() => wifi.radio.accessPoint).toBeUndefined();
});

test("it closes when the device gets a network some other way", async () => {
  const wifi = await WifiRig.frozen({ provisioned: false });
  await openPortal(wifi);
  await wifi.call("SetConnectAp", { SSID: home.ssid, Password: home.password });
  await wifi.pass(11_000, 1000);
  await eventually(() => wifi.radio.accessPoint).toBeUndefined();
  expect(await wifi.state()).toBe("Connected");
});

test("every name leads to the page while it is open, whatever else is sent", async () => {
  const wifi = await WifiRig.frozen({ provisioned: false });
  await openPortal(wifi);
  const { host, port } = new URL(wifi.radio.accessPoint.url);
  const resolver = new Resolver({ timeout: 500, tries: 6 });
  resolver.setServers([host]);
  expect(await resolver.resolve4("captive.example", { ttl: true })).toEqual([{ address: "127.0.0.1", ttl: 0 }]);
  await expect(resolver.resolve6("captive.example")).rejects.toMatchObject({ code: "ENODATA" });

  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void socket.close());
  const header = Buffer.from([0, 7, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
  const endless = Buffer.alloc(1400, 1);
  const junk = fc.sample(fc.uint8Array({ maxLength: 40 }), { seed: 53, numRuns: 20 });
  for (const bytes of [endless, Buffer.from([0xc0, 12, 0, 1, 0, 1]), ...junk]) {
    for (const packet of [bytes, [header, bytes]]) socket.send(packet, Number(port), "127.0.0.1");
    await wifi.state();
  }
  const longest = `${Array(3).fill("a".repeat(63)).join(".")}.${"b".repeat(53)}.example`;
  expect(await resolver.resolve4(longest)).toEqual(["127.0.0.1"]);
  expect(wifi.rig.stderr).not.toMatch(/Error/);

  await wifi.call("TriggerSoftApProvisionStop");
  await eventually(() => wifi.radio.accessPoint).toBeUndefined();
  await expect(resolver.resolve4("captive.example")).rejects.toMatchObject({ code: "ECONNREFUSED" });
});
