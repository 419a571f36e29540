import { describe, expect, it } from "vitest";
import { key, Rig, refusal } from "../device/support/rig.js";
import { ask, post } from "../device/support/wire.js";
import { bundleOf, Session } from "../reload/support.js";
import { Workspace } from "../support/workspace.js";
import { imports, lampSource, run } from "./support.js";

const program = { "main.ts": `import "./lamp";`, "lamp.ts": lampSource() };

async function subscribed(rig: Rig, service: string, event: string) {
  let onOpen = () => {};
  const opened = new Promise<void>((resolve) => {
    onOpen = resolve;
  });
  const stream = rig.device.subscribe(service, event, { onOpen });
  let coming = stream.next();
  await Promise.race([opened, coming]);
  return async () => {
    const { value } = await coming;
    coming = stream.next();
    coming.catch(() => {});
    return value;
  };
}

describe("an app's service, through the device's URL", () => {
  it("is listed, described and called, and its errors have their status", async () => {
    const { rig } = await Session.start(program);
    const { device } = rig;
    expect(await device.services()).toEqual(expect.arrayContaining(["Settings", "Lamp"]));
    expect(await device.serviceSchema("Lamp")).toMatchObject({
      name: "Lamp",
      events: { changed: { description: "The level has changed." } },
    });
    expect(await device.call("Lamp", "set", { to: 5 })).toBe("soft");
    await rig.prints(/start 1\nstop 1\n/);
    expect(await device.call("Lamp", "invert", [{ $bytes: "AP8=" }])).toEqual({ bytes: { $bytes: "/wA=" } });
    expect(await device.call("Lamp", "plan", [[]])).toBeNull();
    const failures: [string, string, unknown, number, string][] = [
      ["Lamp", "set", ["high"], 400, 'Lamp.set: the parameter to must be a number, not "high"'],
      ["Lamp", "toString", [], 404, 'Lamp has no function "toString"'],
      ["Fan", "set", [], 404, 'no service "Fan". It has: '],
      ["Lamp", "fail", [], 422, "the bulb has gone"],
      ["Lamp", "huge", [], 413, "The result is longer than 1800 bytes"],
      ["Lamp", "set", ["x".repeat(2000)], 413, "longer than 1800 bytes"],
      ["Lamp", "set", ['"'.repeat(890)], 400, "must be a number"],
      ["Lamp", "hang", [], 504, "Lamp.hang took more than 1500 ms"],
    ];
    for (const [service, name, params, status, message] of failures) {
      expect(await refusal(device.call(service, name, params))).toMatchObject({
        status,
        message: expect.stringContaining(message),
      });
    }
    expect((await ask(rig.port, "GET /services HTTP/1.1\r\n\r\n")).status).toBe(401);
    expect((await ask(rig.port, "POST /services/Lamp/version HTTP/1.1\r\n\r\n")).status).toBe(401);
    expect((await post(rig.port, "/services/Lamp/set", Buffer.from("[1,"))).json.error).toContain("not JSON");
    expect((await post(rig.port, "/services/Lamp/set?sha256=00", Buffer.from("[1]"))).json.error).toContain("sha256");
    await device.unload();
    expect(await device.services()).not.toContain("Lamp");
  });

  it("keeps its subscribers across a reload, and outside ones across a restart", async () => {
    const watcher = `${imports} await (await bind("Lamp")).subscribe("changed", (change) => console.log("heard", change));`;
    const files = { ...program, "main.ts": `import "./lamp"; import "./watcher";`, "watcher.ts": watcher };
    const session = await Session.start(files);
    const { device } = session.rig;
    const next = await subscribed(session.rig, "Lamp", "changed");
    expect((await session.edit({ "lamp.ts": lampSource(2) })).ran).toEqual(["lamp.ts"]);
    await session.prints(/^start 1\nstop 1\nstart 2\n/);
    await device.call("Lamp", "set", [2]);
    expect(await next()).toEqual({ payload: { level: 2 } });

    await session.edit({ "watcher.ts": watcher.replace("heard", "now heard") });
    await device.call("Lamp", "set", [3]);
    await session.prints(/^heard \{ level: 2 \}\nnow heard \{ level: 3 \}\n$/);
    expect(await next()).toEqual({ payload: { level: 3 } });

    await device.deploy(bundleOf(program), { restart: true });
    await session.prints(/start 1/);
    await device.call("Lamp", "set", [4]);
    expect(await next()).toEqual({ payload: { level: 4 } });
  });

  it("fails a call that a reload cuts off", async () => {
    const session = await Session.start(program);
    const reloaded = bundleOf({ ...program, "lamp.ts": lampSource(2) });
    const cut = refusal(session.rig.device.call("Lamp", "hang"));
    await session.prints(/start 1/);
    await session.rig.device.deploy(reloaded);
    expect((await cut).message).toMatch(/reloaded or removed during the call|took more than/);
    expect(await session.rig.device.call("Lamp", "version")).toBe(2);
  });

  it("drops and counts a flood of events, in a small heap", async () => {
    const { rig } = await Session.start(program, { heap: 32 * 1024 });
    const next = await subscribed(rig, "Lamp", "noise");
    await rig.device.call("Lamp", "flood", [300, 200]);
    let [heard, dropped] = [0, 0];
    while (heard + dropped < 300) {
      const news = await next();
      if (news && "dropped" in news) dropped += news.dropped;
      else heard++;
    }
    expect([heard + dropped, heard > 0, dropped > 0]).toEqual([300, true, true]);
    expect(rig.stderr).not.toContain("memory");
  });
});

it("an app's calls to the system wait their turn, beside the channels' and slow ones from outside", async () => {
  const main = `${imports} import { addCommand } from "chipscript/channels";
    import { setting } from "chipscript/settings"; import { wifi } from "chipscript/wifi";
    addCommand("idle", "", () => {});
    defineService({ name: "Slow", timeoutMs: 60_000, functions: { async ask() {
      await sleep(200);
      const answers = await Promise.all([...Array.from({ length: 20 }, wifi.status), setting("a", 1).get()]);
      return answers.length;
    } } });`;
  const { rig } = await Session.start({ "main.ts": main });
  const asked = Array.from({ length: 4 }, () => post(rig.port, "/services/Slow/ask", Buffer.alloc(0)));
  expect((await Promise.all(asked)).map(({ json }) => json)).toEqual(Array(4).fill({ result: 21 }));
});

it("answers that overflow a busy app's mailbox come later", async () => {
  const rig = await Rig.start();
  await rig.device.call("Settings", "set", ["long", '"'.repeat(400)]);
  const main = `import { onMessage, postMessage } from "native:builtins";
    let count = 0;
    onMessage(() => console.log("answer", ++count));
    const args = ["Settings", "get", '["long"]'];
    for (let id = 0; id < 4; id++) postMessage(JSON.stringify({ type: "call", id, name: "service.call", args }));
    for (const end = Date.now() + 100; Date.now() < end; );`;
  await rig.device.deploy(bundleOf(main));
  await rig.prints(/answer 4/);
});

describe("settings", () => {
  const counting = `import { setting, settingKeys } from "chipscript/settings";
    const boots = setting("a key longer than NVS takes", 0), blob = setting("blob", new Uint8Array());
    await boots.set((await boots.get()) + 1);
    await setting("name", "none").subscribe((name) => console.log("name", name));
    console.log("boot", await boots.get(), await blob.get(), await settingKeys()); await blob.set(Uint8Array.of(1, 255));`;

  it("are typed, announce changes, and outlast a power cut and a new simulator", async () => {
    const stateDirectory = new Workspace().path("state");
    const { rig } = await Session.start({ "main.ts": counting }, { stateDirectory });
    await rig.prints(/boot 1 Uint8Array\(0\) \[\] \[ 'a key longer than NVS takes' \]/);
    await rig.device.call("Settings", "set", { key: "name", value: "é語😀" });
    await rig.device.call("Settings", "set", { key: "name", value: 5 });
    await rig.prints(/name é語😀\nname none\n/);
    await rig.reset();
    await rig.prints(/boot 2 Uint8Array\(2\) \[ 1, 255 \]/);
    await rig.simulator.stop();
    await (await Rig.start({ stateDirectory })).prints(/boot 3/);
  });

  it("last for the run, where there is no device", async () => {
    const { lines } = await run(`${counting} console.log(await blob.get());
      const name = setting("name", ""); await name.set("a"); await name.set("a"); await name.reset();`);
    expect(lines.slice(1)).toEqual(["Uint8Array(2) [ 1, 255 ]", "name a", "name none"]);
  });

  it("are limited, lose nothing when full, and show no secret", async () => {
    const { device } = await Rig.start();
    const set = (name: string, value: unknown) => device.call("Settings", "set", [name, value]);
    expect((await refusal(set("big", "x".repeat(1100)))).message).toContain("one holds 1024 bytes");
    expect((await refusal(set("", 1))).status).toBe(400);
    for (let index = 0; index < 6; index++) await set(`k${index}`, "x".repeat(1000));
    expect((await refusal(set("more", "x".repeat(1000)))).message).toContain("6144 bytes in all");
    await set("k0", "y".repeat(1000));
    await device.call("Settings", "remove", ["k1"]);
    expect(await device.call("Settings", "keys")).toEqual(["k0", "k2", "k3", "k4", "k5"]);
    expect(await device.call("Settings", "get", ["k0"])).toBe("y".repeat(1000));
    await device.call("Settings", "clear");
    expect(await device.call("Settings", "keys")).toEqual([]);
    for (const name of ["key", "wifi", "system"]) expect(await device.call("Settings", "get", [name])).toBeNull();
    expect(
      (await refusal(device.deploy(bundleOf(`import { nvsGet } from "native:system/nvs"; nvsGet("system", "key");`))))
        .message,
    ).toContain("nvsGet");
  });
});

it("devs call and devs subscribe print JSON", async () => {
  const { rig } = await Session.start(program);
  const workspace = new Workspace();
  const env = { DEVS_URL: rig.simulator.url, DEVS_KEY: key };
  const subscriber = workspace.start(["subscribe", "Lamp", "changed", "--count", "1"], env);
  await rig.prints(/start 1/);
  const [called, described, refused] = await Promise.all(
    [["Lamp", "set", "7"], ["Lamp"], ["Lamp", "set", "{to: 7}"]].map((args) => workspace.devs(["call", ...args], env)),
  );
  expect(called).toMatchObject({ exitCode: 0, stdout: '"soft"\n' });
  expect(await subscriber.ended).toMatchObject({ exitCode: 0, stdout: '{"level":7}\n' });
  expect(described?.stdout).toContain(
    '  set(to: number, curve: "linear" | "soft" = "soft"): "linear" | "soft"\n      Sets the level.\n      to: From 0 to 100.',
  );
  expect(refused).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("The arguments are not JSON") });
});
