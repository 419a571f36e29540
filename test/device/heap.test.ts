import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { defaultBoard } from "../../cli/boards.js";
import { connect } from "../../cli/client.js";
import { Device } from "../../cli/device/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Channel } from "../../runtime/system/serial/wire/envelope.js";
import { compileRuntimeUnit } from "../../scripts/build/runtime-units.js";
import { build, Host } from "../serial/support.js";
import { bundleOf, saying } from "./support/programs.js";
import { key, Rig, refusal } from "./support/rig.js";
import { challenge, form, formType, head, post, Wire } from "./support/wire.js";

/** The system program, less as many bytes of its heap as the board's name says. */
let systemProgram: Uint8Array;
beforeAll(async () => {
  const entry = "runtime/system/with-ballast.ts";
  const text = `import { boardId } from "native:system/device"; import "./main";
    globalThis.ballast = new Uint8Array(+boardId());`;
  systemProgram = await compileRuntimeUnit(entry, {
    load: (id) => ({ id, text: id === entry ? text : readFileSync(packagePath(id), "utf8") }),
  });
});

const large = form({ file: saying("large", 256 * 1024) });

async function startWithReaders(spareBytes: number, readers: number): Promise<Rig> {
  const rig = await Rig.start({ systemProgram, board: { ...defaultBoard, id: `${spareBytes}` } });
  await rig.device.deploy(saying("first"));
  for (let count = 0; count < readers; count++) await new Device({ url: rig.simulator.url, key }).logs().next();
  return rig;
}

test("a 256 KB deploy beside two readers of the log leaves 6 KB of the system's heap unused", async () => {
  const rig = await startWithReaders(6 * 1024, 2);
  expect((await post(rig.port, "/upload-and-reload", large, formType)).status).toBe(200);
});

/** Deploys 256 KB, and waits halfway until each client has been sent two more scans of a crowded street. */
async function deployDuringScans(rig: Rig, scansHeard: (() => number)[]): Promise<void> {
  const street = Array.from({ length: 30 }, (_, index) => ({ ssid: String(index).padEnd(32, "-") }));
  rig.simulator.radio.setNetworks([...street, { ssid: "sim-home", password: "sim-password" }]);
  await rig.device.call("Wifi", "SetScanParams", [{ interval_ms: 100 }]);
  await rig.device.call("Wifi", "TriggerScanStart");
  const headers = [formType, `Content-Length: ${large.length}`];
  const upload = new Wire(rig.port).send(
    head(await challenge(rig.port), "POST /upload-and-reload", headers),
    large.subarray(0, 99_000),
  );
  for (const heard of scansHeard) {
    const wanted = heard() + 2;
    await expect.poll(() => heard() >= wanted || rig.stderr.includes("memory"), { timeout: 20_000 }).toBe(true);
  }
  expect((await upload.send(large.subarray(99_000)).answer).status).toBe(200);
  expect(rig.stderr).not.toMatch(/Out of memory/);
}

async function httpClient(rig: Rig): Promise<() => number> {
  const wire = new Wire(rig.port).send(head(await challenge(rig.port), "GET /services/Wifi/ScanApInfosUpdated"));
  await wire.receives("200 OK");
  return () => wire.text.split('"19---').length;
}

describe("a 256 KB deploy fits during scans, with two clients of the Wi-Fi service", () => {
  test("on the device's URL, with 3 KB to spare", async () => {
    const rig = await startWithReaders(3 * 1024, 0);
    await deployDuringScans(rig, [await httpClient(rig), await httpClient(rig)]);
  });

  test("and a third on the serial line", async () => {
    const rig = await startWithReaders(0, 0);
    const host = await Host.on(rig.simulator.serialUrl);
    await host.command("svc_subscribe Wifi ScanApInfosUpdated");
    const serialClient = () => host.text(Channel.Console).split('"19---').length;
    await deployDuringScans(rig, [await httpClient(rig), await httpClient(rig), serialClient]);
  });

  test("on an app's remote port, with 3 KB to spare", async () => {
    const rig = await startWithReaders(3 * 1024, 0);
    const serving = `import { serve } from "chipscript/rpc";
      console.log("port", (await serve({ services: ["Wifi"], port: 0 })).port);`;
    await rig.device.deploy(build(serving));
    const port = Number((await rig.prints(/port (\d+)\n/))[1]);
    const remoteClient = async () => {
      const remote = await connect({ host: "127.0.0.1", port, key });
      onTestFinished(() => remote.close());
      let heard = 0;
      await (await remote.bind("Wifi")).subscribe("ScanApInfosUpdated", () => heard++);
      return () => heard;
    };
    await deployDuringScans(rig, [await remoteClient(), await remoteClient()]);
  });
});

test.each([0, 3])("the longest errors fit too, beside %i readers and a crowd of strangers", async (readers) => {
  const rig = await startWithReaders(3 * 1024, readers);
  const failing = ["x", "語"].map((letter) => bundleOf(`throw new Error("${letter.repeat(3000)}");`));
  const intrude = () => new Wire(rig.port).send(`GET / HTTP/1.1\r\nAuthorization: ${"x".repeat(750)}`);
  for (let count = 0; count < 6; count++) intrude();
  const crowd = setInterval(intrude, 100);
  try {
    for (const bundle of failing) expect((await refusal(rig.device.deploy(bundle))).status).toBe(422);
    expect((await rig.device.status()).app.error).toContain("語語");
    await rig.device.deploy(saying("large", 256 * 1024));
  } finally {
    clearInterval(crowd);
  }
  expect(rig.stderr).not.toMatch(/Out of memory/);
});
