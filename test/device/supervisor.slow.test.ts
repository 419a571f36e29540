import { describe, expect, test } from "vitest";
import { bundleOf, counter, counterSources, idOf, saying } from "./support/programs.js";
import { Rig, refusal } from "./support/rig.js";
import { ask } from "./support/wire.js";

const thrower = bundleOf(`function explode(): never {
  throw new Error("no sensor");
}
explode();`);

async function logOf(rig: Rig): Promise<string> {
  let text = "";
  for await (const line of rig.device.logs({ follow: false })) text += `${line}\n`;
  return text;
}

describe("the next deploy gets through to an app that", () => {
  const misdeeds = {
    spins: "for (;;);",
    "floods the microtask queue": "const again = () => { Promise.resolve().then(again); }; again();",
    "hangs in a regular expression": '/^(a+)+$/.test("a".repeat(60) + "!");',
    "fills its heap": "try { for (;;) globalThis.kept = [globalThis.kept]; } catch {} setInterval(() => {}, 1e6);",
    "uses up its sockets": "while (tcpListen(0) >= 0);",
    "floods the log": 'for (;;) console.error("flood ".repeat(20));',
    "floods the system with calls": `for (;;) postMessage('{"type":"call","id":1,"name":"load.begin","args":[]}');`,
    "talks nonsense to the system": `for (const text of ["", "null", '{"type":"call"}', '{"type":"failed"}']) postMessage(text);`,
  };
  test.each(Object.entries(misdeeds))("%s", async (_, misdeed) => {
    const rig = await Rig.start();
    const imports = 'import { tcpListen } from "native:app/tcp"; import { postMessage } from "native:builtins";';
    await rig.device.deploy(bundleOf(`${imports} setTimeout(() => { console.log("begins"); ${misdeed} }, 20);`));
    await rig.prints(/begins\n/);
    await rig.device.deploy(saying("rescued"));
    await rig.prints(/rescued\n/);
    expect(rig.stderr).not.toMatch(/system program has ended/);
  });

  test("never leaves its top-level code", async () => {
    const rig = await Rig.start();
    expect((await rig.device.deploy(bundleOf("for (;;);"))).warning).toMatch(/without waiting/);
    await rig.reset();
    expect(await rig.device.deploy(saying("rescued"))).toMatchObject({ outcome: "restarted" });
    await rig.prints(/rescued\n/);
  });
});

describe("a program on trial", () => {
  test("that throws is refused with its stack, and the one before goes on with its state", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(counter("old"));
    await rig.prints(/old 2\n/);
    const broken = bundleOf({
      ...counterSources("new"),
      "label.ts": 'export function label() {}\nthrow new Error("no sensor");',
    });
    const error = await refusal(rig.device.deploy(broken));
    expect(error).toMatchObject({
      kind: "failed-to-start",
      status: 422,
      message: expect.stringContaining("no sensor"),
    });
    expect(error.appStack).toMatch(/label\.ts:2:/);
    rig.skipOutput();
    expect(Number((await rig.prints(/old (\d+)\n/))[1])).toBeGreaterThan(2);
    const { app, store } = await rig.device.status();
    expect(app).toMatchObject({ state: "running", program: idOf(counter("old")), error: error.appStack });
    expect(store.staged).toBeUndefined();
  });

  test("that throws after a restart brings the one before back, and keeps the way back", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(saying("one"));
    await rig.device.deploy(saying("two"));
    const { appStack } = await refusal(rig.device.deploy(thrower, { restart: true }));
    expect(appStack).toMatch(/no sensor\n\s+at explode \(main\.ts:2:\d+\)\n.*main\.ts:4:/);
    await rig.prints(/two\ntwo\n/);
    await rig.device.rollback();
    await rig.prints(/one\n/);
    expect(await logOf(rig)).toMatch(/no sensor.*failed while starting/s);
  });

  test.each([
    ["throws", thrower, /no sensor/],
    ["fills its heap", bundleOf("for (;;) globalThis.kept = [globalThis.kept];"), /Out of memory/],
    ["overflows its stack", bundleOf("function down(): number { return down() + 1; } down();"), /RangeError/],
  ])("that %s leaves an empty device empty", async (_, bundle, reason) => {
    const rig = await Rig.start();
    expect((await refusal(rig.device.deploy(bundle))).appStack).toMatch(reason);
    expect((await rig.device.status()).app.state).toBe("none");
  });

  test("is dropped if the device resets before it has started", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(saying("old"));
    const deploy = refusal(rig.device.deploy(bundleOf('console.log("starting"); for (;;);')));
    await rig.prints(/starting\n/);
    await rig.reset();
    expect((await deploy).kind).toBe("unreachable");
    await rig.prints(/old\n/);
    expect((await rig.device.status()).app.problem).toMatch(/reset while a new program was starting/);
  });
});

describe("after the trial", () => {
  test("crashes restart the app ever more slowly, then give a safe mode that takes deploys", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(bundleOf('console.log("up"); setTimeout(() => { throw new Error("password 1234"); }, 5);'));
    const { app, safeMode } = await rig.reaches((status) => status.safeMode);
    expect(safeMode).toMatch(/crashed 5 times/);
    expect(app).toMatchObject({ state: "crashed", error: expect.stringMatching(/password 1234\n.*main\.ts:1/) });
    expect(rig.stdout).toBe("up\n".repeat(5));
    expect(await logOf(rig)).toMatch(/in 250 ms.*in 500 ms.*in 1000 ms.*in 2000 ms.*password 1234.*safe mode/s);
    expect((await ask(rig.port, "GET /status HTTP/1.1\r\n\r\n")).text).not.toContain("1234\\n");

    await refusal(rig.device.deploy(thrower));
    expect((await rig.device.status()).safeMode).toBe(safeMode);
    await rig.device.deploy(saying("mended"));
    const mended = await rig.device.status();
    expect([mended.safeMode, mended.app.problem, mended.app.state]).toEqual([undefined, undefined, "running"]);
  });

  test("late crashes never give safe mode, and a minute without one clears the back-off", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(
      bundleOf(`import { input } from "chipscript/gpio"; const line = input(4); console.log("up");
        setInterval(() => { if (line.read()) throw new Error("late"); }, 5);`),
    );
    const crashAfter = async (ms: number): Promise<void> => {
      await rig.prints(/up\n/);
      await rig.skipTime(ms);
      rig.simulator.drivePin(4, true);
      const crashes = rig.stderr.split("restarts in").length;
      await expect
        .poll(() => rig.stderr.split("restarts in").length, { interval: 5, timeout: 20_000 })
        .toBe(crashes + 1);
      rig.simulator.drivePin(4, false);
      await rig.skipTime(60_000);
    };
    for (let count = 0; count < 9; count++) await crashAfter(2000);
    await crashAfter(61_000);
    expect(rig.stderr.match(/(?<=restarts in )\d+/g).join(" ")).toBe(
      "250 500 1000 2000 4000 8000 16000 32000 60000 250",
    );
  });

  test("the boot button gives safe mode, which a reload ends", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(saying("app"));
    await rig.reset({ bootButtonHeld: true });
    expect(await rig.device.status()).toMatchObject({
      safeMode: "the boot button was held",
      app: { state: "stopped" },
    });
    expect(rig.stdout).toBe("app\n");
    await rig.device.reload();
    expect(rig.stdout).toBe("app\napp\n");
  });

  test("three resets in a row by a fault give safe mode, and power cuts never do", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(saying("app"));
    for (const reason of ["fault", "fault", "power", "power", "power", "fault", "fault"]) {
      await rig.reset({ reason });
      await rig.prints(/app\n/);
    }
    await rig.reset({ reason: "fault" });
    expect(await rig.device.status()).toMatchObject({
      safeMode: expect.stringMatching(/watchdog/),
      app: { state: "crashed" },
    });
    await rig.device.deploy(saying("mended"));
    await rig.reset({ reason: "fault" });
    await rig.prints(/mended\n/);
  });

  test("a program that decays in flash gives way to the one before", async () => {
    const rig = await Rig.start();
    await rig.device.deploy(saying("sound"));
    await rig.device.deploy(saying("decayed"));
    const flashImage = Buffer.from(rig.simulator.flash.image());
    flashImage[flashImage.indexOf("decayed")] ^= 1;
    const later = await Rig.start({ flashImage });
    await later.prints(/^sound\n/);
    expect((await later.device.status()).app.problem).toMatch(/damaged in flash/);
    await later.device.deploy(saying("decayed"));
    await later.prints(/decayed\n/);
  });

  test("a partition full of other data counts as empty", async () => {
    const rig = await Rig.start({ flashImage: Buffer.alloc(64 * 1024, "CHJ\x01 and other bytes") });
    await rig.device.deploy(saying("first"));
    await rig.reset();
    await rig.prints(/first\n/);
  });
});
