import { expect, test } from "vitest";
import { sha256Hex } from "../../cli/device/digest.js";
import { unitHash, writeBundle } from "../../compiler/bundle/index.js";
import { altered, bundleOf, compileUnits, counterSources, idOf, saying } from "./support/programs.js";
import { Rig, smallFlash } from "./support/rig.js";
import { ask, challenge, form, formType, head, inChunks, post } from "./support/wire.js";

/** Runs `send` against a device with three programs, and checks that it left all three as they were. */
async function changesNothing(send: (port: number) => Promise<void>): Promise<void> {
  const rig = await Rig.start();
  await rig.device.deploy(saying("previous"));
  await rig.device.deploy(saying("current"));
  await rig.device.upload(saying("staged"));
  await send(rig.port);
  expect(rig.stdout).toBe("previous\ncurrent\n");
  await rig.reset();
  await rig.device.rollback();
  await rig.device.reload();
  await rig.device.deploy(saying("next"));
  expect(rig.stdout).toBe("previous\ncurrent\ncurrent\nprevious\nstaged\nnext\n");
}

async function expectRefusal(answer: ReturnType<typeof ask>, status: number, reason: RegExp): Promise<void> {
  expect(await answer).toMatchObject({ status, json: { error: expect.stringMatching(reason) } });
}

const route = "/upload-and-reload";
const bundle = saying("refused");

test("a bundle cut at any byte, or with any byte changed, is refused as damaged", () =>
  changesNothing(async (port) => {
    const session = await challenge(port);
    const send = (body) => ask(port, head(session, `POST ${route}`, [`Content-Length: ${body.length}`]), body);
    for (let at = 0; at < bundle.length; at++) {
      await expectRefusal(send(bundle.subarray(0, at)), 400, at === 0 ? /No bundle/ : /damaged/);
      await expectRefusal(
        send(bundle.with(at, bundle[at] ^ (1 << (at % 8)))),
        400,
        at < 4 ? /not a bundle/ : /damaged/,
      );
    }
    await expectRefusal(send(Buffer.concat([bundle, bundle])), 400, /after its end/);
  }));

test("a request that ends early, or does not match its hash, is refused", () =>
  changesNothing(async (port) => {
    const promised = head(await challenge(port), `POST ${route}`, [`Content-Length: ${bundle.length + 1}`]);
    await expectRefusal(ask(port, promised, bundle), 400, /cut short/);
    await expectRefusal(post(port, `${route}?sha256=${sha256Hex("other")}`, bundle), 400, /SHA-256/);
    await expectRefusal(post(port, `${route}?sha256=`, bundle), 400, /SHA-256/);
    await expectRefusal(post(port, route, form({ other: bundle }), formType), 400, /field `file`/);
    await expectRefusal(post(port, route, form({ file: bundle }).subarray(0, -6), formType), 400, /last boundary/);
  }));

test("a unit that fails the verifier is refused, though every checksum is right", () =>
  changesNothing(async (port) => {
    const unit = Buffer.from(compileUnits("console.log(1);")[0]);
    unit.writeUInt32LE(0x7ffffff0, 24);
    await expectRefusal(post(port, route, writeBundle([unit])), 400, /module 1 is not valid/);
  }));

test("a bundle for other firmware is refused with both versions and the remedy", () =>
  changesNothing(async (port) => {
    const withVersion = (version) => altered(bundle, (bytes) => bytes.writeUInt16LE(version, 6));
    await expectRefusal(post(port, route, withVersion(9)), 409, /format 1\.9.*runs 1\.1\. Update the firmware/);
    await expectRefusal(post(port, route, withVersion(0)), 409, /format 1\.0.*runs 1\.1\. Build it with chipscript \d/);
    for (const name of ["warpDrive", "deviceKey"]) {
      const needy = bundleOf(`import { ${name} } from "native:system/device"; console.log(${name}());`);
      await expectRefusal(post(port, route, needy), 409, new RegExp(`${name}.*Update the firmware`));
    }
  }));

test("a bundle that leaves out what the device lacks is refused", () =>
  changesNothing(async (port) => {
    const units = compileUnits(counterSources("a"));
    await expectRefusal(post(port, route, writeBundle(units, { omit: new Set([unitHash(units[1])]) })), 412, /lacks/);
  }));

test("an oversized bundle is refused from its length or its header", () =>
  changesNothing(async (port) => {
    const session = await challenge(port);
    const promise = head(session, `POST ${route}`, ["Content-Length: 99999999999", "Expect: 100-continue"]);
    await expectRefusal(ask(port, promise), 413, /99999999999 bytes.*at most \d+/);
    const large = saying("x", 600_000);
    await expectRefusal(post(port, route, large), 413, /at most/);
    const unsized = head(await challenge(port), `POST ${route}`, ["Transfer-Encoding: chunked"]);
    await expectRefusal(ask(port, unsized, inChunks(large, 5000)), 413, /at most/);
  }));

test("the largest program that status names fits, and four bytes more do not", async () => {
  const rig = await Rig.start({ flashSize: smallFlash });
  const { maxProgramBytes } = (await rig.device.status()).store;
  const padding = 4 + maxProgramBytes - (saying("a", 400).length - 400);
  for (const text of ["a", "b", "c", "d"]) await rig.device.deploy(saying(text, padding));
  await expectRefusal(post(rig.port, route, saying("e", padding + 4)), 413, /at most/);
  expect((await rig.device.status()).app.program).toBe(idOf(saying("d", padding)));
});

test("an unknown route or method is named", async () => {
  const { port } = await Rig.start();
  await expectRefusal(ask(port, "GET /nothing HTTP/1.1\r\n\r\n"), 404, /no such route/);
  await expectRefusal(ask(port, "GET /unload HTTP/1.1\r\n\r\n"), 405, /takes POST/);
});
