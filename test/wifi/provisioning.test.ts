import { expect, test } from "vitest";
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
