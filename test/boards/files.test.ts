import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import {
  appHeapOf,
  builtInBoards,
  findBoard,
  listBoards,
  pinMask,
  readPartitions,
  settingsText,
} from "../../cli/boards.js";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";

const custom = (fields: string) => `{\n"version": 1,\n"extends": "lolin-s2-mini",\n${fields}\n}`;

async function refusal(files, choice?) {
  const { folder } = new Workspace({ "package.json": "{}", ...files });
  const error = await findBoard(folder, choice)
    .then(readPartitions)
    .catch((error) => error);
  expect(error.name).toBe("UserError");
  return error.message.replaceAll(`${folder}/`, "");
}

describe("our boards", () => {
  test("have the memory, LED and I2C pins of the real ones", () => {
    const rows = builtInBoards().map((board) =>
      [
        board.id,
        board.flashMegabytes,
        board.psramMegabytes,
        board.led?.pin,
        board.pins.SDA,
        board.pins.SCL,
        board.console,
        board.tinyUf2,
      ].join(" "),
    );
    expect(rows).toEqual([
      "adafruit-feather-s2 4 2 13 3 4 usb true",
      "adafruit-qt-py-s2 4 2 39 7 6 usb true",
      "espressif-devkitc-1-n4 4 0 18   usb false",
      "espressif-devkitc-1-n4r2 4 2 18   usb false",
      "espressif-devkitc-1-n8r2 8 2 18   usb false",
      "espressif-saola-1-wroom 4 0 18   uart false",
      "espressif-saola-1-wrover 4 2 18   uart false",
      "lolin-s2-mini 4 2 15 33 35 usb false",
      "unexpected-maker-feathers2 16 8 13 8 9 usb false",
    ]);
  });

  test.each(builtInBoards())(
    "$id passes the checks of a custom board, and its table fills its flash",
    async (board) => {
      expect(await findBoard(".", board.file)).toEqual({ ...board, isCustom: true });
      const table = await readPartitions(board);
      expect(table.at(-1).offset + table.at(-1).size).toBe(board.flashMegabytes << 20);
      expect(table.some(({ name }) => name === "uf2")).toBe(board.tinyUf2);
    },
  );

  test("PSRAM takes pin 26, and gives the app a larger heap", async () => {
    const [wroom, wrover] = await Promise.all(
      ["wroom", "wrover"].map((id) => findBoard(".", `espressif-saola-1-${id}`)),
    );
    expect(pinMask(wroom) ^ pinMask(wrover)).toBe(1n << 26n);
    expect([appHeapOf(wroom), appHeapOf(wrover)]).toEqual([49152, 1048576]);
    expect([wroom.gpios[46], wroom.gpios[21], wroom.gpios[1]]).toEqual([
      ["input"],
      ["input", "output", "wake"],
      ["input", "output", "analog", "wake"],
    ]);
  });

  test("the schemas are valid, and one finds the other as an editor would", () => {
    const ajv = new Ajv({ allowUnionTypes: true, keywords: ["expected"] });
    for (const name of ["board.schema.json", "project.schema.json"]) {
      ajv.addSchema({
        ...JSON.parse(readFileSync(packagePath("boards", name), "utf8")),
        $id: `file:///boards/${name}`,
      });
    }
    const validate = ajv.getSchema("file:///boards/project.schema.json");
    expect(validate(JSON.parse(settingsText("lolin-s2-mini")))).toBe(true);
    expect(validate({ version: 1, usb: { vendorId: "red" } })).toBe(false);
  });
});

describe("a project's board", () => {
  test("may extend another, with comments, and takes the project's USB descriptors", async () => {
    const workspace = new Workspace({
      "chipscript.json": '{ "version": 1, "board": "pump", "usb": { "productId": "0x80FF", "serialNumber": "7" }, }',
      "boards/pump.json": `// The pump's controller.
        { "version": 1, "extends": "..\\\\shared\\\\carrier.json", "pins": { "PUMP": 5, "SDA": null }, "led": null }`,
      "shared/carrier.json": custom('"flashMegabytes": 8, "partitions": "own.csv", "abilities": { "5": ["output"] }'),
      "shared/own.csv": readFileSync(packagePath("partitions", "8mb.csv")),
      "src/main.ts": "",
    });
    const board = await findBoard(workspace.path("src"));
    expect(board).toMatchObject({ id: "pump", isCustom: true, flashMegabytes: 8, psramMegabytes: 2, led: undefined });
    expect(board.partitions).toBe(workspace.path("shared/own.csv"));
    expect(board.pins).toEqual({ LED: 15, BOOT: 0, SCL: 35, SCK: 7, MOSI: 11, MISO: 9, PUMP: 5 });
    expect(board.gpios[5]).toEqual(["output"]);
    expect(board.usb).toMatchObject({ vendorId: 0x303a, productId: 0x80ff, product: "S2 Mini", serialNumber: "7" });
    expect((await listBoards(workspace.folder)).map(({ id }) => id).slice(-2)).toEqual([
      "unexpected-maker-feathers2",
      "pump",
    ]);
    expect(await findBoard(workspace.folder, "adafruit-qt-py-s2")).toMatchObject({
      tinyUf2: true,
      usb: { productId: 0x80ff },
    });
  });

  test("may have the id of the one that it extends", async () => {
    const { folder } = new Workspace({
      "package.json": "{}",
      "boards/lolin-s2-mini.json": custom('"pins": { "A": 1 }'),
    });
    expect((await findBoard(folder, "lolin-s2-mini")).pins).toMatchObject({ A: 1, LED: 15 });
  });

  const text = '{\n  "version": 1,\n  "extends": "lolin-s2-mini",\n  "name": "Größe"\n}\n';
  test.each([
    ["a byte-order mark and CR LF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("may be saved with %s", async (_, bytes) => {
    const workspace = new Workspace({ "mine.json": bytes });
    expect((await findBoard(".", workspace.path("mine.json"))).name).toBe("Größe");
  });

  test.each([
    ['"flashMegabyte": 4', '4: the file cannot have "flashMegabyte". Did you mean "flashMegabytes"?'],
    ['"usb": {\n"vendorID": 4 }', '5: "usb" cannot have "vendorID". Did you mean "vendorId"?'],
    ['"led": { "colour": 1 }', '4: "led" cannot have "colour". It takes pin, type, activeLow, power.'],
    ['"led": { "pin": 1 }', '4: "led" needs "type".'],
    ['"flashMegabytes": "4MB"', '4: "flashMegabytes" must be one of 2, 4, 8, 16, not "4MB".'],
    ['"tinyUf2": "yes"', '4: "tinyUf2" must be true or false, not "yes".'],
    ['"gpios": [1,\n47]', '5: "gpios[1]" must be a GPIO number from 0 to 46, not 47.'],
    ['"gpios": [15,\n27]', "5: pin 27 belongs to the flash"],
    ['"gpios": [1]', `1: "pins.LED" is pin 15, which is not among the board's "gpios"`],
    ['"abilities": { "33": ["analog"] }', '4: the chip does not give pin 33 the ability "analog".'],
    ['"led": { "pin": 0, "type": "plain" }', '4: "led.pin" is pin 0, which cannot be an output.'],
    ['"pins": { "my pin": 1 }', '4: a name in "pins" must be a letter, then letters, digits and _, not "my pin".'],
    ['"pins": { "__proto__": 1 }', '4: a name in "pins" must be'],
    ['"pins": { "A": 1,\n"A": 2 }', '5: "A" is given twice.'],
    ['"usb": { "product": "Größe" }', '4: "usb.product" must be a text of 1 to 31 ASCII characters'],
    ['"usb": { "vendorId": "3030" }', '4: "usb.vendorId" must be a number up to 65535, or a text such as "0x303a"'],
    ['"usb": { "vendorId": 0x303a }', "4: this is not JSON"],
    ['"name": "a"\n"console": "usb"', "5: a comma is missing."],
    ['"partitions": "none.csv"', '4: cannot find "none.csv"'],
    [`"name": ${"[".repeat(100_000)}`, "1: the file is nested too deeply."],
  ])("fault %# names its line", async (fields, message) => {
    expect(await refusal({ "boards/x.json": custom(fields) }, "x")).toContain(`boards/x.json:${message}`);
  });

  test.each([
    [{ "chipscript.json": "" }, "chipscript.json:1: the file is empty."],
    [{ "chipscript.json": "[]" }, "chipscript.json:1: the file must be an object, not []."],
    [{ "chipscript.json": '{ "version": 2, "new": 1 }' }, "version 2 of the format, which needs a newer Chipscript"],
    [
      { "chipscript.json": '{ "version": 1,\n"board": "lolin-s2mini" }' },
      ':2: there is no board "lolin-s2mini". Did you mean "lolin-s2-mini"?',
    ],
    [{ "chipscript.json": settingsText("x"), "boards/x.json": '{ "version": 1 }' }, 'needs "flashMegabytes", unless'],
    [{ "chipscript.json": settingsText("x"), "boards/x.json": '{ "version": 1, "extends": "x" }' }, "in a circle"],
    [{ "chipscript.json": settingsText("x"), "boards/x.json": custom('"partitions": "8mb.csv"') }, "overflows the 4"],
    [
      {
        "chipscript.json": settingsText("x"),
        "boards/x.json": custom('"partitions": "t.csv"'),
        "boards/t.csv": "nvs,data,nvs,,20K",
      },
      'no partition named "modules"',
    ],
    [
      {
        "chipscript.json": '{"version": 1, "board": "x"}',
        "boards/x.json": custom('"partitions": "t.csv"'),
        "boards/t.csv": "modules,0x40,0,0x10000,3136K",
      },
      '"modules" is over 3 MB',
    ],
  ])("project fault %# says why", async (files, message) => {
    expect(await refusal(files)).toContain(message);
  });
});
