import { createServer as createWebServer } from "node:http";
import { createServer } from "node:net";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { createProject } from "../../cli/program.js";
import { run } from "../../cli/tools.js";
import { packagePath } from "../../compiler/package-path.js";
import { Rig } from "../device/support/rig.js";
import { Broker } from "../net/support/broker.js";
import { listenOn } from "../net/support/servers.js";
import type { Files } from "../support/folders.js";
import { Workspace } from "../support/workspace.js";
import { programs } from "./programs.js";

function runFiles(files: Files, check = true) {
  return run(new Workspace(files).path(Object.keys(files)[0]), { check, timeoutMs: 60_000 });
}

async function linesOf(source: string): Promise<string[]> {
  const { exitCode, stdout, stderr } = await runFiles({ "main.ts": source });
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  return stdout.trimEnd().split("\n");
}

const core = 'import * as ds from "@devicescript/core";';

describe("a DeviceScript program", () => {
  it.each(programs)("prints what DeviceScript prints: $name", async ({ source, output }) => {
    expect(await runFiles({ "main.ts": source })).toMatchObject({ exitCode: 0, stdout: output });
  });

  it.each([true, false])("runs in its old project, with the check %s", async (check) => {
    const compilerOptions = { moduleResolution: "node", module: "es2022", lib: [], types: [], isolatedModules: true };
    const files = {
      "src/main.ts": 'import { early } from "./early"; import "./late"; console.log("early:", early);',
      "src/early.ts": "export const early: Buffer = hex`0102`;",
      "src/late.ts": core,
      "src/tsconfig.json": JSON.stringify({
        compilerOptions: { ...compilerOptions, strict: true, strictNullChecks: false, jsx: "preserve" },
        include: ["**/*.ts", "../node_modules/@devicescript/core/src/*.ts"],
      }),
      "node_modules/@devicescript/core/package.json": '{ "main": "./src/index.ts" }',
      "node_modules/@devicescript/core/src/index.ts": 'throw new Error("the old package");',
      "node_modules/@devicescript/core/src/old.d.ts": "declare function hex(text: number): string;",
    };
    expect(await runFiles(files, check)).toEqual({ exitCode: 0, stdout: "early:[Buffer[2] 0102]\n", stderr: "" });
  });

  it("is the only kind that has the globals, and stops being one with its last import", async () => {
    const workspace = new Workspace({ "main.ts": 'import "./other"; Math.idiv(4, 2);', "other.ts": core });
    const project = await createProject(workspace.path("main.ts"));
    expect(project.build().modules.length).toBeGreaterThan(2);
    expect(project.build().compiled).toEqual([]);
    workspace.write({ "other.ts": `// ${core}` });
    expect(() => project.build()).toThrow("Property 'idiv' does not exist");
    expect(project.build({ check: false }).modules.map(({ id }) => id)).toEqual(["main.ts", "other.ts"]);
  });

  it("keeps JavaScript's ways where DeviceScript had none", async () => {
    const source = `${core}
      class Named { toString() { return "named"; } }
      const setTimeout = () => "own", tag = (_: unknown, value: unknown) => typeof value;
      console.log(new Map([[1, 2]]), \`\${new Named()}\`, setTimeout(), tag\`\${1}\`, ...[1, 2], ["b", "a"].sort(),);
      console.log(new TextDecoder().decode(hex\`68 69\`), ds.HIGH, ds._dcfgString("devName"));
      console.data({ level: 0.5 });
      new RangeError("shown").print();`;
    expect(await linesOf(source)).toEqual([
      'Map(1) { 1 => 2 } named own number 1 2 ["a","b"]',
      "hi 1 Lolin S2 Mini",
      expect.stringMatching(/^\d+ms \{level:0\.5,\}$/),
      "Exception: RangeError",
      " message: shown",
      expect.stringMatching(/^ at .*main\.ts:7:/),
    ]);
  });

  it("has the same types in an editor", () => {
    const tsconfig = { extends: packagePath("runtime", "tsconfig.app.json") };
    const workspace = new Workspace({
      "tsconfig.json": JSON.stringify(tsconfig),
      "src/main.ts": `${core} import "@devicescript/gpio"; import { pins } from "@dsboard/pico";
        import "@devicescript/i2c"; import "@devicescript/spi"; import "@devicescript/net"; import "@devicescript/settings";
        pins.GP2.write(ds.HIGH + hex\`01\`.getAt(0, "u8") + Math.idiv(4, 2));
        pins.GP99;`,
    });
    const { fileNames, options } = ts.parseJsonConfigFileContent(tsconfig, ts.sys, workspace.folder);
    const errors = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options));
    expect(errors.map(({ messageText }) => messageText)).toEqual([expect.stringContaining("'GP99' does not exist")]);
  });

  it("ends at an error in a fiber, with its line", async () => {
    const source = `${core}\nconsole.log(\`\${1}\`,\n2);\nasync function fail() { ds.assert(false, "no"); }\nfail.start();`;
    const { exitCode, stderr } = await runFiles({ "main.ts": source }, false);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/Assertion failed: no[\s\S]*main\.ts:4:/);
  });

  it.each([
    ['import { startButton } from "@devicescript/servers";', "1:10"],
    ['import "@devicescript/servers";', "1:8"],
    ['import * as unused from "@devicescript/drivers";', "1:25"],
    ['import { Temperature } from "@devicescript/core"; new Temperature();', "1:10"],
    [`${core}\nconsole.log(1, 2); new ds.Button();`, "2:27"],
    ['import { board } from "@dsboard/feather_s2";\nboard.startButtonBOOT();', "2:7"],
    ['await import("@devicescript/cloud");', "1:14"],
    ['import { pins } from "@dsboard/nothing";', "1:22"],
  ])("is sent to the guide by %s", async (source, place) => {
    const { exitCode, stderr } = await runFiles({ "main.ts": source }, false);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(new RegExp(`main\\.ts:${place} - error: .*docs/from-devicescript\\.md`));
  });
});

describe("DeviceScript's hardware packages", () => {
  it("reach pins and buses", async () => {
    const source = `import { GPIOMode, I2CStatus, gpio, sleep } from "@devicescript/core";
      import { digitalRead, digitalWrite, pinMode, subscribeDigital } from "@devicescript/gpio";
      import { I2CError, i2c } from "@devicescript/i2c";
      import { configureHardware } from "@devicescript/servers";
      import { spi } from "@devicescript/spi";
      import { board, pins } from "@dsboard/adafruit_feather_esp32_s2";
      import { pins as bare } from "@dsboard/esp32s2_bare";
      import * as world from "chipscript/virtual";
      const refusal = (work: () => void) => { try { work(); } catch (error) { return (error as Error).name; } };

      console.log(pins.A0.gpio, pins.A0 === bare.P18, pins.A0.mode, refusal(() => pins.A0.write(1)), refusal(() => gpio(99)));
      pins.A0.setMode(GPIOMode.OutputHigh);
      const first = world.level(18);
      digitalWrite(pins.A0, false);
      console.log(first, world.level(18), pins.A0.value);

      const unsubscribe = subscribeDigital(bare.P4, (value) => console.log("edge", value));
      pinMode(bare.P4, GPIOMode.InputPullUp);
      console.log(digitalRead(bare.P4));
      for (const level of [false, true]) { world.drive(4, level); await sleep(1); }
      unsubscribe();
      world.drive(4, false);
      bare.P5.setMode(GPIOMode.AnalogIn);
      world.setMillivolts(5, 1250);
      console.log(Math.round(bare.P5.value * 10));

      configureHardware({ i2c: { pinSDA: bare.P1, pinSCL: bare.P2 } });
      world.attachI2c(0x40, new world.RegisterPart(), { sda: 1 });
      await i2c.writeReg(0x40, 1, 7);
      await i2c.writeRegBuf(0x40, 2, hex\`0809\`);
      await i2c.writeBuf(0x40, hex\`02\`);
      console.log(await i2c.readBuf(0x40, 1), await i2c.readReg(0x40, 3), await i2c.readRegBuf(0x40, 1, 2));
      await i2c.readReg(0x41, 0).catch((error) => console.log(error instanceof I2CError && I2CStatus[error.status]));

      let sum = 0;
      world.attachSpi(10, { exchange: (byte, _, { mode }) => (sum += byte) + mode });
      spi.configure({ hz: 1e6 });
      spi.configure({ sck: pins.SCK, mosi: pins.MOSI, miso: pins.MISO, mode: 2 });
      pins.D10.setMode(GPIOMode.OutputLow);
      await spi.write(hex\`10\`);
      console.log(await spi.transfer(hex\`0102\`), (await spi.read(3)).length);`;
    expect(await linesOf(source)).toEqual([
      "18 true 0 RangeError RangeError",
      "true false 0",
      "1",
      "edge 0",
      "edge 1",
      "5",
      "[Buffer[1] 08] 9 [Buffer[2] 0708]",
      "NAckAddr",
      "[Buffer[2] 1315] 3",
    ]);
  });

  it("end a module's timers and subscriptions at a reload, and keep settings through a restart", async () => {
    const source = (word: string, ending = "") => `${core}
      import "@devicescript/gpio";
      import { readSetting, writeSetting } from "@devicescript/settings";
      import { beat } from "./beat";
      ds.gpio(2).setMode(ds.GPIOMode.Output);
      beat.subscribe(() => console.log("${word}"));
      setInterval(() => beat.emit(ds.gpio(2).write(1)), 5);
      ${ending}`;
    const beat = `${core} export const beat = ds.emitter<void>();`;
    const workspace = new Workspace({ "main.ts": source("one"), "beat.ts": beat });
    const project = await createProject(workspace.path("main.ts"));
    const first = project.build({ check: false }).bundle;
    const restarting = `if (await readSetting("again")) console.log("restarted");
      else setInterval(async () => {
        if ((await readSetting("order")) !== "go") return;
        await writeSetting("again", true);
        ds.restart();
      }, 20);`;
    workspace.write({ "main.ts": source("two", restarting) });
    const second = project.build({ check: false }).bundle;

    const rig = await Rig.start();
    await rig.device.deploy(first);
    await rig.prints(/one/);
    const { reloaded } = await rig.device.deploy(second);
    expect(reloaded.map(({ id }) => id)).not.toContain("beat.ts");
    await rig.prints(/two/);
    // The reset may cut the answer off.
    await Promise.allSettled([rig.device.call("Settings", "set", ["order", "go"])]);
    await rig.prints(/restarted/);
    expect(rig.stdout.slice(rig.stdout.indexOf("two"))).not.toContain("one");
  });
});

describe("DeviceScript's net package", () => {
  it("is bundled only as far as it is used", async () => {
    const workspace = new Workspace({
      "main.ts": 'import { URL as Link, type Socket } from "@devicescript/net"; Link;',
    });
    const { modules } = (await createProject(workspace.path("main.ts"))).build({ check: false });
    expect(modules.map(({ id }) => id).filter((id) => id.includes("/net/"))).toEqual([
      "chipscript:devicescript/net/url.ts",
    ]);
  });

  it("has sockets, fetch and MQTT", async () => {
    const tcp = await listenOn(
      createServer((socket) => socket.once("data", (data) => socket.end(`got ${data}\r\nsecond\nrest`))),
    );
    const web = await listenOn(
      createWebServer(async (request, response) => {
        const body = Buffer.concat(await request.toArray()).toString();
        response.writeHead(201, { "X-Seen": `${request.method} ${request.headers["x-key"]}` });
        response.end(JSON.stringify({ body }));
      }),
    );
    const broker = await Broker.start();
    const source = `${core}
      import { MQTTState, URL, connect, fetch, startMQTTClient } from "@devicescript/net";
      const host = "127.0.0.1";
      const socket = await connect({ host, port: ${tcp.port} });
      const closed = ds.wait(socket.onclose);
      console.log(await socket.recv(5));
      await socket.send("this");
      console.log(await socket.readLine(), await socket.readLine(), \`\${(await socket.recv()).toString()}\`, await socket.recv());
      await closed;

      const options = { method: "POST", headers: { "X-Key": "k" }, body: Buffer.from("sent") };
      const response = await fetch(new URL("http://127.0.0.1:${web.port}/"), options);
      console.log(response.status, response.ok, response.headers.get("x-seen"), await response.json(), await response.text());
      await response.close();

      const client = await startMQTTClient({ host, port: ${broker.port}, proto: "tcp" });
      const heard = ds.emitter<string>();
      await client.subscribe("room/+", ({ topic, content }) => heard.emit(\`\${topic} \${content.toString()}\`));
      const next = ds.wait(heard);
      console.log(MQTTState[client.readyState], await client.publish("room/a", { on: true }), await next);
      await client.stop();
      console.log(client.running(), await client.publish("room/a", "late"));`;
    expect(await linesOf(source)).toEqual([
      "undefined",
      "got this second rest null",
      '201 true POST k {body:"sent",} {"body":"sent"}',
      'Connected true room/a {"on":true}',
      "false false",
    ]);
  });
});
