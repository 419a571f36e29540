import { describe, expect, test } from "vitest";
import { readImage } from "../../cli/flash/image.js";
import { findListed } from "../../cli/flash/ports.js";
import { Board, type BoardOptions, flash } from "./bench.js";
import { megabyte, mergedImage, noise, program, table } from "./images.js";
import { type Fault, op } from "./rom-loader.js";

const image = mergedImage();
const allParts = ["bootloader", "partition table", "boot choice", "app"];
const data = { nvs: [0x9000, 0x5000], modules: [0x290000, 0xf0000], files: [0x380000, 0x80000] };

function expectFlashed({ rom, mode, isOpen }: Board, expected = image) {
  expect(rom.flash.subarray(0x1000, 0x9000).equals(expected.subarray(0x1000, 0x9000))).toBe(true);
  expect(rom.flash.subarray(0x10000, expected.length).equals(expected.subarray(0x10000))).toBe(true);
  expect({ mode, isOpen }).toEqual({ mode: "running", isOpen: false });
}

/** A board that has older firmware, with every byte of its settings, programs and files in use. */
function usedBoard(options?: BoardOptions): Board {
  const board = new Board(options);
  board.rom.flash.set(mergedImage({ seed: "older" }));
  for (const [name, [offset, size]] of Object.entries(data)) board.rom.flash.set(noise(name, size), offset);
  return board;
}

function keptData({ rom }: Board): string[] {
  const isKept = (name: string, offset: number, size: number) =>
    rom.flash.subarray(offset, offset + size).equals(noise(name, size));
  return Object.entries(data).flatMap(([name, [offset, size]]) => (isKept(name, offset, size) ? name : []));
}

async function expectRefusal(board: Board, message: RegExp, file = image) {
  const before = Buffer.from(board.rom.flash);
  await expect(flash(file, board)).rejects.toThrow(message);
  expect(board.rom.flash.equals(before)).toBe(true);
  expect(board.isOpen).toBe(false);
}

describe.concurrent("what is written", () => {
  test("a blank board gets every part, with progress, and starts the first slot", async () => {
    const board = new Board();
    const progress: number[] = [];
    const result = await flash(image, board, { onProgress: ({ name }, done) => name === "app" && progress.push(done) });
    expectFlashed(board);
    expect(result).toMatchObject({ mac: "7c:df:a1:b2:c3:d4", flashSize: 4 * megabyte, upgraded: false });
    expect(result.written).toEqual(allParts);
    expect(board.rom.flash.toString("hex", 0xe000, 0xe020)).toBe(`01000000${"ff".repeat(24)}9a984347`);
    expect(progress.length).toBeGreaterThan(10);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.filter((done) => done === 1)).toEqual([1]);
    expect(await result.findFirmware()).toBe(board.port?.path);
  });

  test("an upgrade keeps settings, programs and files, and writes only what differs", async () => {
    const board = usedBoard();
    expect(await flash(image, board)).toMatchObject({ upgraded: true, written: ["boot choice", "app"] });
    expectFlashed(board);
    expect(keptData(board)).toEqual(["nvs", "modules", "files"]);
    expect((await flash(image, board)).written).toEqual([]);
  });

  test("--erase keeps nothing", async () => {
    const board = usedBoard();
    expect(await flash(image, board, { erase: true })).toMatchObject({ erased: true, upgraded: false });
    expectFlashed(board);
    expect(board.rom.flash.subarray(0x290000).equals(Buffer.alloc(0x170000, 0xff))).toBe(true);
    expect(keptData(board)).toEqual([]);
  });

  test("a table that would move data is refused, unless the user agrees to erase", async () => {
    const board = usedBoard({ megabytes: 8 });
    const larger = mergedImage({ layout: "8mb", megabytes: 8 });
    await expectRefusal(
      board,
      /cannot keep, in "modules" \(960 KB\), "files" \(512 KB\)\. Nothing was written/,
      larger,
    );
    expect(board.mode).toBe("running");
    expect((await flash(larger, board, { confirm: async () => true })).erased).toBe(true);
    expectFlashed(board, larger);
  });

  test("another firmware's files are protected too, unless there are none", async () => {
    const board = new Board();
    board.rom.flash.set(table("nvs,data,nvs,,24K\nphy,data,phy,,4K\napp,app,factory,,1M\nvfs,data,fat,2M,2M"), 0x8000);
    board.rom.flash.set(noise("calibration", 100), 0xf000);
    board.rom.flash[0x3fffff] = 0;
    await expectRefusal(board, /cannot keep, in "vfs" \(2 MB\)\./);
    board.rom.flash[0x3fffff] = 0xff;
    expect((await flash(image, board)).erased).toBe(false);
  });

  test("TinyUF2 stays, and so does what firmware from a .uf2 stored, but CircuitPython's drive needs consent", async () => {
    const rows = "nvs,data,nvs,,20K\notadata,data,ota,,8K\nota_0,app,ota_0,,1408K\nota_1,app,ota_1,,1408K";
    const board = new Board();
    board.rom.flash.set(table(`${rows}\nuf2,app,factory,,256K\nffat,data,fat,,960K`), 0x8000);
    board.rom.flash.set(program("tinyuf2", 5000), 0x1000);
    board.rom.flash.set(noise("all the rest", 0x130000), 0x2d0000);
    board.rom.flash.writeUInt16LE(0xaa55, 0x310000 + 510);
    const ours = mergedImage({ layout: "4mb-tinyuf2" });
    await expectRefusal(board, /"ffat" \(960 KB\)/, ours);
    board.rom.flash.writeUInt16LE(0, 0x310000 + 510);
    const before = Buffer.from(board.rom.flash);
    expect((await flash(ours, board)).written).toEqual(allParts.slice(1));
    expect(board.rom.flash.subarray(0, 0x8000).equals(before.subarray(0, 0x8000))).toBe(true);
    expect(board.rom.flash.subarray(0x2d0000).equals(before.subarray(0x2d0000))).toBe(true);
  });
});

describe.concurrent("the wrong board", () => {
  test.for<[BoardOptions, RegExp]>([
    [{ model: "esp32", ownUsb: false }, /has an ESP32\. Chipscript needs an ESP32-S2/],
    [{ model: "esp32s3" }, /has an ESP32-S3\./],
    [{ megabytes: 2 }, /image is for 4 MB of flash, and the board has 2 MB/],
    [{ flashId: 0xffffff }, /flash does not answer/],
    [{ securityFlags: 1 }, /secure boot turned on/],
    [{ securityFlags: 4 }, /secure download mode turned on/],
    [{ cryptCount: 0b111 }, /flash encryption turned on/],
  ])("%j is refused", ([options, message]) => expectRefusal(new Board(options), message));

  test("more flash than the image uses is only worth a note", async () => {
    const notes: string[] = [];
    await flash(image, new Board({ megabytes: 16, cryptCount: 0b11 }), { say: (note) => notes.push(note) });
    expect(notes).toContainEqual(expect.stringMatching(/the board has 16 MB\. The rest stays unused/));
  });
});

describe.concurrent("finding the board", () => {
  test("firmware with the project's own USB vendor is found", async () => {
    const board = new Board({ mode: "running" });
    board.port = { ...board.port, vendor: 0x1209 };
    await expect(flash(image, board)).rejects.toThrow(/No board is plugged in/);
    await flash(image, board, { vendor: 0x1209 });
    expectFlashed(board);
  });

  test.for([
    ["/dev/cu.usbmodem01", "/dev/tty.usbmodem01"],
    ["com3", "COM3"],
    ["\\\\.\\COM30", "COM30"],
    ["COM4", undefined],
  ])("the port named %s is listed as %s", ([named, expected]) => {
    const listed = ["/dev/tty.usbmodem01", "COM3", "COM30"].map((path) => ({ path }));
    expect(findListed(listed, named)?.path).toBe(expected);
  });

  test.for(["signals", "1200 baud"] as const)(
    "firmware that resets by %s is followed to its new port",
    async (resetsBy) => {
      const [bystander, board] = [new Board(), new Board({ mode: "running", resetsBy })];
      const path = board.port?.path;
      const result = await flash(image, [bystander, board], { path });
      expect(result.port).not.toBe(path);
      expectFlashed(board);
      expect(await result.findFirmware()).toBe(board.port?.path);
      expect(bystander.opened).toBe(0);
    },
  );

  test("a bridge resets its chip both ways, and goes faster", async () => {
    const board = new Board({ ownUsb: false, mode: "running" });
    const rates = new Set<number>();
    board.rom.afterWrite = () => rates.add(board.rom.baudRate);
    const { findFirmware } = await flash(image, board);
    expectFlashed(board);
    expect([...rates]).toEqual([460_800]);
    expect(await findFirmware()).toBe(board.port?.path);
  });

  test("a bridge that cannot keep up goes back to the ROM's rate", async () => {
    const board = new Board({ ownUsb: false, maxBaudRate: 115_200 });
    await flash(image, board);
    expectFlashed(board);
  });

  test("it waits for the buttons, and for the new port's permissions", async () => {
    const board = new Board();
    board.unplug();
    const press = (message: string) => {
      if (!/^Waiting for a board.*BOOT/.test(message)) return;
      board.boot("download");
      board.denials = 2;
    };
    await flash(image, board, { waitMs: 60_000, say: press });
    expectFlashed(board);
  });

  test("a board that cannot be reset from here is waited for, or reported", async () => {
    const board = new Board({ ownUsb: false, mode: "running", resetsBy: "buttons" });
    await expectRefusal(board, /No ESP32-S2 answers in download mode on bridge\d+\. Hold its BOOT/);
    const say = (message: string) => /is not in download mode/.test(message) && board.boot("download");
    expect((await flash(image, board, { waitMs: 60_000, say })).written).toEqual(allParts);
  });

  test("no board, several, and a port that cannot be opened", async () => {
    await expect(flash(image, [])).rejects.toThrow(/No board is plugged in/);
    await expect(flash(image, [new Board(), new Board()])).rejects.toThrow(/Several boards.*usb\d+, usb\d+\. Choose/);
    await expect(flash(image, new Board(), { path: "typo" })).rejects.toThrow(/no serial port at typo/);
    await expect(flash(image, Object.assign(new Board(), { denials: 1 }))).rejects.toThrow(/no permission/);
  });
});

describe.concurrent("faults", () => {
  test.for<Fault>(["refuse", "ignore", "mute", "noise"])("one block's fault, %s, is overcome", async (fault) => {
    const board = new Board();
    board.rom.fault = (command, earlier) => (command === op.flashData && earlier === 10 ? fault : undefined);
    await flash(image, board);
    expectFlashed(board);
  });

  test("a bit that will not clear is found", async () => {
    const board = new Board();
    board.rom.afterWrite = () => {
      board.rom.flash[0x10000] |= 0x02;
    };
    await expect(flash(image, board)).rejects.toThrow(/app at 0x10000 reads back wrong after 2 writes/);
    expect(board.mode).toBe("download");
  });

  test("a flasher that does not start changes nothing", () => {
    const board = usedBoard();
    board.rom.fault = (command) => (command === op.memoryEnd ? "ignore" : undefined);
    return expectRefusal(board, /Flashing failed: the board stopped answering\. Nothing was written/);
  });

  test("a flasher left running by an interrupted flash is used as it is", async () => {
    const board = usedBoard();
    board.rom.fault = (command, earlier) => (command === op.flashData && earlier >= 5 ? "refuse" : undefined);
    await expect(flash(image, board)).rejects.toThrow(/Flashing failed.*incomplete until you flash again/);
    board.rom.fault = (command) => (command === op.memoryBegin ? "refuse" : undefined);
    await flash(image, board);
    expectFlashed(board);
  });

  test.for([0, 1, 7, 20])(
    "unplugged at block %i, it says so, loses no data, and the next flash mends it",
    async (block) => {
      const board = usedBoard();
      board.rom.fault = (command, earlier) => void (command === op.flashData && earlier === block && board.unplug());
      await expect(flash(image, board)).rejects.toThrow(/usb\d+ went away\. The firmware may be incomplete/);
      board.boot("download");
      await flash(image, board);
      expectFlashed(board);
      expect(keptData(board)).toEqual(["nvs", "modules", "files"]);
    },
  );
});

describe("a file that is no image", () => {
  const changed = (offset: number) => Buffer.from(image).fill(image[offset] ^ 1, offset, offset + 1);
  test.for<[string, Buffer, RegExp]>([
    ["an empty file", Buffer.alloc(0), /its bootloader is missing/],
    ["an app alone", program("app", 100), /is an app alone/],
    ["a UF2", Buffer.from("UF2\nWQ]\x9e", "latin1"), /is a UF2 file/],
    ["another chip's", mergedImage({ chipId: 0 }), /for another chip than the ESP32-S2/],
    ["a broken download", image.subarray(0, -1), /its app is cut short/],
    ["a wrong length", changed(0x10000 + 31), /its app is cut short/],
    ["a changed byte", changed(0x12345), /its app is damaged/],
    ["a changed header", changed(0x1004), /its bootloader is damaged/],
    ["a changed table", changed(0x8004), /partition table is missing or damaged/],
    ["no slot", mergedImage({ layout: "app,app,factory,,1M" }), /has no ota_0/],
  ])("%s", ([, file, message]) => expect(() => readImage(file, "x.bin")).toThrow(message));
});
