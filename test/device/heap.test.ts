import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { compileRuntimeUnit } from "../../scripts/build/runtime-units.js";
import { bundleOf, saying } from "./support/programs.js";
import { key, Rig, refusal } from "./support/rig.js";
import { challenge, form, formType, head, post, Wire } from "./support/wire.js";

/** The system program, with some of its heap taken away. */
function systemProgramWithout(bytes: number): Promise<Uint8Array> {
  const entry = "runtime/system/with-ballast.ts";
  const text = `import "./main"; globalThis.ballast = new Uint8Array(${bytes});`;
  return compileRuntimeUnit(entry, {
    load: (id) => ({ id, text: id === entry ? text : readFileSync(packagePath(id), "utf8") }),
  });
}

const large = form({ file: saying("large", 256 * 1024) });

async function startWithReaders(spareBytes: number, readers: number): Promise<Rig> {
  const rig = await Rig.start({ systemProgram: await systemProgramWithout(spareBytes) });
  await rig.device.deploy(saying("first"));
  for (let count = 0; count < readers; count++) await new Device({ url: rig.simulator.url, key }).logs().next();
  return rig;
}

test("a 256 KB deploy beside two readers of the log leaves 6 KB of the system's heap unused", async () => {
  const rig = await startWithReaders(6 * 1024, 2);
  expect((await post(rig.port, "/upload-and-reload", large, formType)).status).toBe(200);
});

test("it fits during scans of a crowded street, with two clients of the Wi-Fi service", async () => {
  const rig = await startWithReaders(2 * 1024, 0);
  const street = Array.from({ length: 30 }, (_, index) => ({ ssid: String(index).padEnd(32, "-") }));
  rig.simulator.radio.setNetworks([...street, { ssid: "sim-home", password: "sim-password" }]);
  const follow = "GET /services/Wifi/ScanApInfosUpdated";
  const clients = [new Wire(rig.port), new Wire(rig.port)];
  for (const client of clients) await client.send(head(await challenge(rig.port), follow)).receives("200 OK");
  await post(rig.port, "/services/Wifi/SetScanParams", Buffer.from('[{"interval_ms": 100}]'));
  await post(rig.port, "/services/Wifi/TriggerScanStart", Buffer.alloc(0));

  const headers = [formType, `Content-Length: ${large.length}`];
  const upload = new Wire(rig.port).send(
    head(await challenge(rig.port), "POST /upload-and-reload", headers),
    large.subarray(0, 99_000),
  );
  for (const client of clients) client.text = "";
  for (const client of clients)
    await expect.poll(() => client.text.split('"19---').length, { timeout: 20_000 }).toBeGreaterThan(2);
  expect((await upload.send(large.subarray(99_000)).answer).status).toBe(200);
  expect(rig.stderr).not.toMatch(/Out of memory/);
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
