import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { builtInBoards, readPartitions } from "../../cli/boards.js";
import { boardDefaults, partitionsCsv } from "../../cli/firmware/board-settings.js";
import { sdkVersion } from "../../cli/firmware/sdk.js";
import { readImage } from "../../cli/flash/image.js";
import { encodeTable } from "../../cli/partitions/binary.js";
import { packagePath } from "../../compiler/package-path.js";
import { expectFailure, expectSuccess } from "../cli/support.js";
import { program, table } from "../flash/images.js";
import type { Files } from "../support/folders.js";
import { Workspace } from "../support/workspace.js";
import { app, bootloader, RecordingSdk } from "./recording-sdk.js";

function project(files: Files = {}) {
  const workspace = new Workspace({ "package.json": "{}", ...files });
  const sdk = new RecordingSdk(workspace);
  const build = (args: string[] = [], env = sdk.exported) => workspace.devs(["firmware", "build", ...args], env);
  const staged = (name: string, board = "lolin-s2-mini") => workspace.path(`.devs/firmware/${board}/${name}`);
  return { workspace, sdk, build, staged };
}

const text = (path: string) => readFileSync(path, "utf8");

test("a TinyUF2 board gets a merged image that boots ota_0, and a UF2 of the app", async () => {
  const { sdk, build, staged, workspace } = project();
  const result = JSON.parse(expectSuccess(await build(["--board", "adafruit-qt-py-s2", "--json"])).stdout);
  expect(result).toMatchObject({ board: "adafruit-qt-py-s2", appBytes: app.length, slotBytes: 1408 * 1024 });
  expect(sdk.lastCall).toMatch(/idf\.py -C firmware -B out-\w+ \S+defaults;sdkconfig\.psram;sdkconfig\.board;/);
  expect(text(staged("firmware/sdkconfig.board", result.board))).toContain('USB_PRODUCT="QT Py S2"\n');
  expect(text(workspace.path(".devs/.gitignore"))).toBe("*\n");

  const merged = readFileSync(result.bin);
  const { parts } = readImage(merged, "built");
  expect(parts.map(({ offset }) => offset)).toEqual([0x1000, 0x8000, 0xe000, 0x10000]);
  expect(parts.map(({ bytes }) => bytes)).toEqual([
    bootloader,
    table("4mb-tinyuf2"),
    merged.subarray(0xe000, 0x10000),
    app,
  ]);

  const uf2 = readFileSync(result.uf2);
  const blocks = Array.from({ length: uf2.length / 512 }, (_, index) => uf2.subarray(index * 512, (index + 1) * 512));
  expect(blocks[2].toString("hex", 0, 32)).toBe("5546320a57515d9e0020000000020000000100000200000015000000ee4eddbf");
  expect(blocks.map((block) => block.readUInt32LE(508))).toEqual(Array(21).fill(0x0ab16f30));
  expect(Buffer.concat(blocks.map((block) => block.subarray(32, 288))).subarray(0, app.length)).toEqual(app);
});

test("a project's and a package's natives become components, and later builds touch only what changed", async () => {
  const { sdk, build, staged, workspace } = project({
    "sdkconfig.defaults": '\ufeffCONFIG_CHIPSCRIPT_HOST_NAME="door"\n',
    "src/main.ts": 'import { read } from "dial";\nimport { beep } from "./door-bell.native";\nbeep(read());',
    "src/door-bell.native.ts": "// @requires esp_lcd, esp_adc\nexport declare function beep(times: number): void;",
    "src/bell.c": "// one",
    "node_modules/dial/index.js": 'export * from "./c/dial.native.js";',
    "node_modules/dial/c/dial.native.ts": "export declare function read(): number;",
    "node_modules/dial/c/dial.c": "",
    "node_modules/dial/c/idf_component.yml": "dependencies: {}",
  });
  expect(JSON.parse(expectSuccess(await build(["--json"])).stdout).natives).toEqual(["dial_read", "door_bell_beep"]);
  const component = (name: string) => staged(`firmware/components/native_${name}`);
  expect(readdirSync(component("dial"))).toEqual(["CMakeLists.txt", "dial.c", "dial.native.h", "idf_component.yml"]);
  expect(text(component("door_bell/CMakeLists.txt"))).toMatch(/PRIV_REQUIRES chipscript .* esp_lcd esp_adc\n/);
  expect(text(component("door_bell/door-bell.native.h"))).toContain("void door_bell_beep(double);");
  expect(text(staged("build/generated/host_natives.c"))).toMatch(/{"door-bell\.beep#\w+", glue_user_door_bell_beep}/);
  expect(text(staged("firmware/sdkconfig.project"))).toBe('CONFIG_CHIPSCRIPT_HOST_NAME="door"\n');
  expect(sdk.lastCall).toMatch(/ reconfigure build$/);

  const written = statSync(staged("native/vm/vm.c")).mtimeMs;
  workspace.write({ "src/bell.c": "// two" });
  expectSuccess(await build());
  expect(sdk.lastCall).toMatch(/project build$/);
  expect(text(component("door_bell/bell.c"))).toBe("// two");
  expect(statSync(staged("native/vm/vm.c")).mtimeMs).toBe(written);

  workspace.write({ "src/main.ts": "" });
  expectFailure(
    await build([], { ...sdk.exported, SDK_ERROR: "no space" }),
    /no space\n.*did not build with ESP-IDF 5/,
  );
  expect(sdk.lastCall).toMatch(/ reconfigure build$/);
  expect(readdirSync(staged("firmware/components"))).toEqual(["chipscript"]);
  expect(existsSync(staged("firmware/sdkconfig"))).toBe(false);
  expect(text(staged("build/generated/host_natives.c"))).toBe(text(packagePath("build/generated/host_natives.c")));
});

test("natives without C, or with the same C name, and an app too large are refused", async () => {
  const declaration = "export declare function read(): number;";
  const { build, workspace } = project({
    "lone.ts": 'import "./a/dial.native";',
    "twins.ts": 'import "./a/dial.native";\nimport "./b/dial.native";',
    "a/dial.native.ts": declaration,
    "b/dial.native.ts": declaration,
  });
  expectFailure(await build(["lone.ts"]), /has no C file beside it\. Write dial\.c.*double dial_read\(void\);/s);
  expectFailure(await build(["twins.ts"]), /a\/dial\.native\.ts and b\/dial\.native\.ts both need .* dial_read/);
  workspace.write({ "machine/app.bin": program("large", 1290 * 1024) });
  expectFailure(await build(), /10\.\d KB too large for its 1\.3 MB slot/);
  expectFailure(await workspace.devs(["flash", "--serial", workspace.path("none")]), /no firmware image .* yet/);
});

test("it takes the user's ESP-IDF, or else Docker, or says how to get one", async () => {
  const { sdk, build, staged, workspace } = project();
  expectFailure(await build([], sdk.bare), /IDF_PATH is not set, and Docker is not installed\. Do one of these/);

  workspace.write({ "machine/idf/export.sh": `PATH=${workspace.path("machine/venv/bin")}`, "machine/bin/.keep": "" });
  symlinkSync("/bin/bash", workspace.path("machine/bin/bash"));
  const wroom = ["--board", "espressif-saola-1-wroom"];
  expectSuccess(await build(wroom, { ...sdk.exported, IDF_PYTHON_ENV_PATH: undefined }));
  expect(sdk.lastCall).toMatch(/idf\.py .*=sdkconfig\.defaults;sdkconfig\.board;/);

  sdk.setVersion(5, 4, 9);
  sdk.install("bin/docker");
  expectFailure(await build([], { ...sdk.exported, DOCKER_STATUS: "1" }), /cannot use the ESP-IDF 5\.4\.9.*not answer/);
  expectSuccess(await build());
  const mount = `--mount type=bind,"source=${staged("").slice(0, -1)}",target=/project --workdir /project`;
  expect(sdk.lastCall).toContain(`${mount} espressif/idf:v${sdkVersion} idf.py -C firmware`);
});

test("what we give ESP-IDF is what the firmware's project knows", async () => {
  expect(text(packagePath("firmware/main/idf_component.yml"))).toContain(`idf: ">=${sdkVersion},`);
  const known = text(packagePath("firmware/main/Kconfig.projbuild"));
  for (const board of builtInBoards()) {
    for (const [name] of boardDefaults(board).matchAll(/CHIPSCRIPT_\w+/g)) expect(known).toContain(`config ${name}\n`);
    const partitions = await readPartitions(board);
    expect(table(partitionsCsv(partitions))).toEqual(encodeTable(partitions));
  }
  const [board] = builtInBoards();
  expect(boardDefaults({ ...board, usb: { ...board.usb, product: 'a "b" \\' } })).toContain('="a \\"b\\" \\\\"\n');
});

test("devs boards lists ours and the project's own", async () => {
  const workspace = new Workspace({
    "chipscript.json": '{"version": 1, "board": "mine"}',
    "boards/mine.json": '{"version": 1, "extends": "espressif-saola-1-wroom", "name": "My board"}',
  });
  const { stdout } = expectSuccess(await workspace.devs(["boards"]));
  expect(stdout).toMatch(/^adafruit-qt-py-s2 +Adafruit QT Py S2 +4 MB +2 MB +TinyUF2$/m);
  expect(stdout).toMatch(/^mine +My board +4 MB +none +in use, the project's own, UART bridge$/m);
  const listed = JSON.parse(expectSuccess(await workspace.devs(["boards", "--json"])).stdout);
  expect(listed.map(({ id }) => id)).toEqual([...builtInBoards().map(({ id }) => id), "mine"]);
});
