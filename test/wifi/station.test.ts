import { describe, expect, test } from "vitest";
import { eventually, home, WifiRig } from "./support.js";

const shed = { ssid: "shed", password: "shed-password" };
const join = (wifi: WifiRig, { ssid, password }: typeof home) =>
  wifi.call("TriggerConnect", { SSID: ssid, Password: password });
const connects = (wifi: WifiRig) => wifi.calls.filter((call) => call.startsWith("connect"));

test("a new simulated device joins sim-home, and never gives out a password", async () => {
  const wifi = await WifiRig.frozen();
  await wifi.call("SetSoftApParams", { Param: { ssid: "mine", password: "my-password" } });
  expect(await wifi.call("GetStatus")).toEqual({ state: "Connected", ssid: "sim-home", address: "127.0.0.1" });
  expect(await wifi.call("GetConnectAp")).toEqual({ ssid: "sim-home", is_connectable: true });
  expect(await wifi.call("GetConnectedAps")).toEqual([{ ssid: "sim-home", is_connectable: true }]);
  expect(await wifi.call("GetSoftApParams")).toEqual({ ssid: "mine", max_connection: 4, channel: null });
  expect(wifi.rig.stderr).toBe("");
});

describe("it comes back by itself", () => {
  test("when the router goes away for an hour, and then calls the password wrong once", async () => {
    const wifi = await WifiRig.frozen();
    await wifi.reaches("Connected");
    const events = await wifi.follow("GeneralEventHappened");
    wifi.radio.setNetworks([]);
    await wifi.pass(3600_000, 20_000);
    expect(connects(wifi).length).toBeGreaterThan(80);
    expect(connects(wifi).length).toBeLessThan(185);
    expect(await wifi.call("GetStatus")).toMatchObject({
      problem: 'Cannot join "sim-home": the network was not found',
    });
    expect(wifi.rig.stderr.match(/Cannot join/g)).toHaveLength(1);

    wifi.radio.setNetworks([home]);
    wifi.radio.rejectNextPassword();
    await wifi.pass(30_000);
    expect((await wifi.call("GetStatus")).problem).toMatch(/password is wrong/);
    await wifi.pass(30_000);
    expect(await wifi.state()).toBe("Connected");
    await eventually(events).toEqual([
      { Event: "Disconnected", IsUnexpected: true },
      { Event: "Connected", IsUnexpected: false },
    ]);
  });

  test("with pauses that double up to 30 s, and are never all alike", async () => {
    const wifi = await WifiRig.frozen({ networks: [] });
    const times: number[] = [];
    await wifi.state();
    wifi.radio.onCall = () => times.push(performance.now());
    await wifi.pass(20_000, 500);
    await wifi.pass(240_000, 2000);
    const pauses = times.slice(1).map((time, index) => time - times[index]);
    expect(pauses[0]).toBeLessThan(pauses[3]);
    const late = pauses.slice(5);
    expect(Math.min(...late)).toBeGreaterThanOrEqual(14_900);
    expect(late.length).toBeGreaterThanOrEqual(5);
    expect(new Set(late.map((pause) => Math.round(pause / 2000))).size).toBeGreaterThan(1);
  });

  test("when DHCP never answers", async () => {
    const wifi = await WifiRig.frozen({ networks: [{ ...home, dhcp: false }] });
    expect(await wifi.state()).toBe("Connecting");
    wifi.radio.setNetworks([home]);
    await wifi.pass(20_000);
    expect(wifi.rig.stderr).toMatch(/gave no IP address/);
    await wifi.pass(1000);
    await wifi.reaches("Connected");
  });

  test("to the strongest of the networks that it knows", async () => {
    const attic = { ssid: "attic", password: "" };
    const wifi = await WifiRig.frozen({ networks: [home, shed, attic] });
    for (const network of [shed, attic]) await join(wifi, network);
    await wifi.pass(10_000);
    wifi.calls.length = 0;
    wifi.radio.setNetworks([
      { ...shed, signal: -80 },
      { ...home, signal: -40, password: "changed-password" },
      { ssid: "other", signal: -30 },
    ]);
    await wifi.state();
    await wifi.pass(1000);
    await wifi.reaches("Connected");
    expect(wifi.calls).toEqual(["connect attic", "scan", "connect sim-home", "connect shed"]);
    expect(await wifi.call("GetConnectedAps")).toEqual([
      { ssid: "shed", is_connectable: true },
      { ssid: "attic", is_connectable: false },
      { ssid: "sim-home", is_connectable: false },
    ]);
  });

  test("to the old password, when it was given a wrong one", async () => {
    const wifi = await WifiRig.frozen();
    await join(wifi, { ...home, password: "mistyped" });
    await wifi.pass(1000);
    await wifi.reaches("Connected");
  });

  test("as soon as a scan shows a known network", async () => {
    const wifi = await WifiRig.frozen({ networks: [] });
    await wifi.pass(180_000, 30_000);
    wifi.radio.setNetworks([home]);
    await wifi.call("TriggerScanOnce");
    expect(await wifi.state()).toBe("Connected");
  });

  test("but not after it was told to disconnect", async () => {
    const wifi = await WifiRig.frozen();
    await wifi.act("Disconnect");
    await wifi.call("TriggerScanOnce");
    await wifi.pass(120_000, 30_000);
    expect(await wifi.state()).toBe("Started");
  });
});

test("an address that comes after its time limit is given back", async () => {
  const wifi = await WifiRig.frozen();
  await wifi.act("Disconnect");
  const finish = wifi.radio.stallNext("connect");
  await wifi.act("Connect");
  await wifi.act("Disconnect");
  await wifi.pass(20_000);
  wifi.calls.length = 0;
  finish();
  await eventually(() => wifi.calls).toEqual(["disconnect"]);
  expect([await wifi.state(), wifi.radio.isUp]).toEqual(["Started", false]);
});

test("networks outlast a power cut, until ResetData", async () => {
  const wifi = await WifiRig.frozen({ networks: [home, { ...shed, hidden: true }] });
  await wifi.call("SetConnectAp", { SSID: shed.ssid, Password: shed.password });
  await wifi.act("Connect");
  await wifi.rig.reset();
  expect(await wifi.call("GetStatus")).toMatchObject({ ssid: "shed" });
  await wifi.call("ResetData");
  await wifi.rig.reset();
  await eventually(() => wifi.radio.accessPoint).toBeDefined();
  expect([await wifi.state(), await wifi.call("GetConnectedAps")]).toEqual(["Started", []]);
  expect((await wifi.attempt("TriggerGeneralAction", { Action: "Connect" })).json.error).toMatch(/SetConnectAp first/);
});

test("a device that loses a network which it has forgotten starts provisioning", async () => {
  const wifi = await WifiRig.frozen();
  await wifi.call("ResetData");
  wifi.radio.drop();
  await eventually(() => wifi.rig.stderr).toMatch(/to set up Wi-Fi/);
});

test("a scan repeats until its time is up, and names the strongest networks once each", async () => {
  const networks = [
    { ...home, signal: -70 },
    { ...home, signal: -45, channel: 11 },
    { ssid: "cafe", signal: -60 },
    { ...shed, signal: -90 },
    { ssid: "secret", hidden: true },
  ];
  const wifi = await WifiRig.frozen({ networks });
  const states = await wifi.follow("ScanStateChanged");
  const results = await wifi.follow("ScanApInfosUpdated");
  await wifi.call("SetScanParams", { Param: { ap_count: 2, interval_ms: 100_000, timeout_ms: 250_000 } });
  await wifi.call("TriggerScanStart");
  await wifi.pass(400_000, 50_000);
  await eventually(states).toEqual([{ IsRunning: true }, { IsRunning: false }]);
  const ApInfos = [
    { ssid: "sim-home", rssi: -45, security: "wpa2", channel: 11 },
    { ssid: "cafe", rssi: -60, security: "open", channel: 6 },
  ];
  expect(results()).toEqual([{ ApInfos }, { ApInfos }, { ApInfos }]);
  await wifi.call("TriggerScanStart");
  await wifi.call("TriggerScanStop");
  await eventually(() => states().length).toBe(4);
});

test("any 32 bytes from a scan can be joined", async () => {
  const names = [
    Buffer.from([0xff, 0, 0x22, 0xc3]),
    Buffer.from("\ufeffé😀\ufffd"),
    Buffer.from("\ufeffé😀"),
    Buffer.alloc(32, 0xfe),
  ];
  const wifi = await WifiRig.frozen({ networks: [home, ...names.map((ssid) => ({ ssid, signal: -20 }))] });
  const results = await wifi.follow("ScanApInfosUpdated");
  await wifi.call("TriggerScanOnce");
  await eventually(() => results()[0]?.ApInfos.length).toBe(5);
  for (const { ssid } of results()[0].ApInfos.slice(0, 4)) {
    await join(wifi, { ssid, password: "" });
    await wifi.rig.reset();
    expect(await wifi.call("GetStatus")).toMatchObject({ state: "Connected", ssid });
  }
});

test("the access point takes the quietest channel, and ends with the radio", async () => {
  const networks = [home, { ssid: "loud", channel: 1, signal: -30 }, { ssid: "faint", channel: 10, signal: -85 }];
  const wifi = await WifiRig.frozen({ networks });
  const events = await wifi.follow("SoftApEventHappened");
  await wifi.call("SetSoftApParams", { Param: { ssid: "mine", password: "my-password", max_connection: 2 } });
  await wifi.call("TriggerSoftApStart");
  await eventually(() => wifi.radio.accessPoint).toMatchObject({
    ssid: "mine",
    password: "my-password",
    maxClients: 2,
    channel: 11,
  });
  await wifi.act("Stop");
  await eventually(events).toEqual([{ Event: "Started" }, { Event: "Stopped" }]);
});

test("bad arguments are refused by name", async () => {
  const wifi = await WifiRig.frozen();
  for (const [name, params, reason] of [
    ["TriggerGeneralAction", { Action: "Fly" }, /Action must be/],
    ["SetConnectAp", { SSID: "é".repeat(17) }, /1 to 32 bytes/],
    ["SetConnectAp", { SSID: "a", Password: "short" }, /8 to 64 bytes/],
    ["SetScanParams", { Param: { ap_count: 0.5 } }, /ap_count/],
    ["SetSoftApParams", { Param: { channel: 14 } }, /channel/],
  ] as const) {
    expect(await wifi.attempt(name, params)).toMatchObject({
      status: 400,
      json: { error: expect.stringMatching(reason) },
    });
  }
  expect(await wifi.call("GetConnectAp")).toMatchObject({ ssid: "sim-home" });
});
