import { describe, expect, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { runBundle } from "../../cli/simulator/index.js";
import { bundleOf, idOf, saying } from "./support/programs.js";
import { key, Rig, refusal } from "./support/rig.js";
import { freePort, listening } from "./support/wire.js";

const imports = `import { loadBundle, startServer, stopServer } from "chipscript/reload";
  import { input } from "chipscript/gpio";
  async function pinHigh(pin: number) {
    const line = input(pin);
    while (!line.read()) await new Promise((resolve) => setTimeout(resolve, 5));
    line.release();
  }`;

function app(code: string): Uint8Array {
  return bundleOf(`${imports}\n${code}`);
}

async function answersSoon(device: Device): Promise<void> {
  await expect.poll(() => device.status().then(Boolean, () => false), { timeout: 20_000, interval: 10 }).toBe(true);
}

describe("the reload server", () => {
  test("can be stopped and started", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(
      app('await stopServer(); console.log("off"); await pinHigh(4); console.log(await startServer());'),
    );
    await rig.prints(/off\n/);
    expect((await refusal(rig.device.status())).kind).toBe("unreachable");
    rig.simulator.drivePin(4, true);
    await rig.prints(new RegExp(`${rig.port}\n`));
    await rig.device.deploy(saying("next"));
  });

  test("can be moved, and moves back when the module that moved it is replaced", async () => {
    const rig = await Rig.start();
    const port = await freePort();
    await rig.device.deploy(app(`await startServer({ port: ${port} }); console.log("moved");`));
    await rig.prints(/moved\n/);
    expect((await refusal(rig.device.status())).kind).toBe("unreachable");
    await new Device({ url: `127.0.0.1:${port}`, key }).deploy(saying("next"));
    await answersSoon(rig.device);
  });

  test("stays where it is if the port is bad or in use", async () => {
    const rig = await Rig.start();
    const { port } = await listening();
    await rig.device.deploy(
      app(
        `for (const port of [${port}, 70000]) await startServer({ port }).catch((error) => console.log(error.message));`,
      ),
    );
    await rig.prints(new RegExp(`port ${port}: it is in use\n.*not 70000\n`));
    expect((await rig.device.status()).app.state).toBe("running");
  });

  test("comes back when the app that stopped it fails its trial, and in safe mode", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(app("stopServer; console.log(1);"));
    await refusal(rig.device.deploy(app('stopServer(); throw new Error("no");')));
    await answersSoon(rig.device);
    await rig.device.deploy(app('await stopServer(); console.log("off");'));
    await rig.prints(/off\n/);
    await rig.reset({ bootButtonHeld: true });
    await rig.device.deploy(saying("rescued"));
  });

  test("comes back when the app that stopped it crashes", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(app('await stopServer(); console.log("off"); await pinHigh(4); throw new Error("no");'));
    await rig.prints(/off\n/);
    rig.simulator.drivePin(4, true);
    await answersSoon(rig.device);
  });

  test("is not there under `devs run`, which says so", async () => {
    expect(await runBundle(app("await stopServer();"))).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/devs sim/),
    });
  });
});

describe("an app can load a bundle", () => {
  const bytes = (bundle: Uint8Array) => `new Uint8Array([${bundle}])`;

  test("from a buffer, and it lasts", async () => {
    const rig = await Rig.start();
    const next = saying("loaded", 2500);
    await rig.device.deploy(app(`await loadBundle(${bytes(next)});`));
    await rig.reaches((status) => status.app.program === idOf(next));
    await rig.reset();
    await rig.prints(/loaded\n/);
  });

  test("in pieces, and learns why one was refused", async () => {
    const rig = await Rig.start();
    const program = bundleOf({
      "main.ts": 'import "./loader";',
      "loader.ts": `${imports}
        async function* pieces(all: Uint8Array) { for (let at = 0; at < all.length; at += 100) yield all.subarray(at, at + 100); }
        const report = (error) => console.log(error.message, error.cause);
        await loadBundle(pieces(${bytes(saying("cut").subarray(0, -1))})).catch(report);
        await loadBundle(pieces(${bytes(saying("whole"))}));`,
    });
    await rig.device.deploy(program);
    await rig.prints(/cut short.*\nwhole\n/);
  });

  test("but one that dawdles gives way to the owner's upload", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(
      app(`const all = ${bytes(saying("dawdler"))};
        async function* pieces() { yield all.subarray(0, 100); console.log("waiting"); await pinHigh(4); yield all.subarray(100); }
        await loadBundle(pieces()).catch((error) => console.log(error.message));`),
    );
    await rig.prints(/waiting\n/);
    await rig.device.upload(saying("owner"));
    rig.simulator.drivePin(4, true);
    await rig.prints(/Another change/);
    await rig.device.reload();
    await rig.prints(/owner\n/);
  });
});
