import { createHash } from "node:crypto";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encodeTable } from "../../cli/partitions/binary.js";
import { checkTable } from "../../cli/partitions/check.js";
import { readCsv } from "../../cli/partitions/csv.js";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";
import { expectFailure, expectSuccess } from "./support.js";

const megabyte = 1 << 20;
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const shipped = (name) => readFileSync(packagePath("partitions", name), "utf8");

function load(text, flashSize?) {
  const table = readCsv(Buffer.from(text), "t.csv");
  checkTable(table, "t.csv", flashSize);
  return table;
}

// The hashes are of what ESP-IDF 5.5's gen_esp32part.py writes. These layouts hold users' data, and must not change.
const tables = [
  ["4mb.csv", 4, "c26d48132d801f34d2091dde68117b9cb3aa7222f91cae5a1c925af1e4c6468e"],
  ["4mb-tinyuf2.csv", 4, "10deac61c3491420dc5a00c7be9d13a684b12e371e7dd7fc843fe313b16d867c"],
  ["8mb.csv", 8, "7969c8866ca950a10763ac5c820ff2ddd982b14e09847c1d8f3707f09d778228"],
  ["16mb.csv", 16, "e14d7464c8d3e316113eab3cbe48219bd93b60af77b5fbf2e0d238e73b7c1675"],
] as const;

describe("partition tables", () => {
  test.each(tables)("%s fills its flash, with the bytes that ESP-IDF writes", (name, megabytes, hash) => {
    const table = load(shipped(name), megabytes * megabyte);
    expect(table.at(-1).offset + table.at(-1).size).toBe(megabytes * megabyte);
    expect(sha256(encodeTable(table))).toBe(hash);
  });

  const plain = shipped("4mb.csv");
  const rows = plain.split("\n").filter((line) => /^\w/.test(line));
  const cells = rows.map((row) => row.split(/, */));
  test.each([
    ["a BOM and CRLF", `\ufeff${plain.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le")],
    ["semicolons and blank rows", `sep=;\n${cells.map((row) => `${row.join(";")};\n;;;;;\n`).join("")}`],
    ["tabs", cells.map((row) => row.join("\t")).join("\n")],
    ["quotes and a heading", `Name,Type,SubType,Offset,Size\n${cells.map((row) => `"${row.join('","')}"`).join("\n")}`],
    ["blank offsets", plain.replace(/0x[\da-f]{4,},/g, ",")],
  ])("a table saved with %s gives the same bytes", (_, text) => {
    expect(sha256(encodeTable(load(text)))).toBe(tables[0][2]);
  });

  test("aligns blank offsets, and reads flags, defaults and an end address", () => {
    expect(load("a,DATA,,,100\nb,app,factory,,1m,encrypted:readonly\nc,0x40,7,,-2M")).toMatchObject([
      { type: 1, subtype: 6, offset: 0x9000, size: 100, flags: [] },
      { type: 0, subtype: 0, offset: 0x10000, size: megabyte, flags: ["encrypted", "readonly"] },
      { type: 0x40, subtype: 7, offset: 0x110000, size: 0xf0000 },
    ]);
  });

  test.each([
    ["a,data,fat,0x9000,8K\n\nb,data,fat,0xa000,4K", /t\.csv:3: partition "b" .* overlaps .*"a" \(t\.csv:1\).* 0xb000/],
    ["a,data,fat,0x8000,4K", /t\.csv:1: .*the partition table, which ends at 0x9000/],
    ["a,app,factory,0x18000,1M", /"a" starts at 0x18000, which is not aligned to 64 KB\. Move it to 0x20000/],
    ["a,app,factory,,1000", /must be aligned to 4 KB/],
    ["a,app,factory,,4M", /"a" ends at 0x410000, and overflows the 4 MB flash by 64 KB/],
    ["a,data,fat,,4K\na,data,fat,,4K", /t\.csv:2: .*same name as the row at t\.csv:1/],
    ["a,data,ota,,4K", /size must be 8K/],
    ["a,data,ota,,8K\nb,data,ota,,8K", /and so does "a"/],
    ["a,data,nvs,,8K", /too small for NVS/],
    ["a,data,coredump,,64K,readonly", /cannot be readonly/],
    ["a,dta,fat,,4K", /the type "dta"\. Use app, data/],
    ["a,constructor,fat,,4K", /the type "constructor"/],
    ["a,app,,,1M", /no subtype/],
    ["a,data,fat,,1.5M", /the size "1\.5M"/],
    ["a,data,fat,,", /no size/],
    ["a,data,fat,2M,-1M", /ends before it starts/],
    ["a,data,fat,,4K,secret", /the flag "secret"/],
    ['"a,data,fat,,4K', /t\.csv:1: a quotation mark/],
    ["# nothing", /has no partitions/],
    [Array.from({ length: 95 }, (_, i) => `p${i},data,fat,,4K`).join("\n"), /t\.csv:95: .*a table holds 94/],
  ])("refuses bad table %#, and names the row", (text, message) => {
    expect(() => load(text, 4 * megabyte)).toThrow(message);
  });

  test("devs partitions draws the layout, and writes the binary only for a good table", async () => {
    const workspace = new Workspace({ "t.csv": plain, "long.csv": "a_name_that_is_too_long,data,fat,,4K" });
    const { stdout } = expectSuccess(
      await workspace.devs(["partitions", "t.csv", "-o", "t.bin", "--flash-size", "8MB"]),
    );
    expect(stdout).toMatch(/ota_1 +app +ota_1 +0x150000 +1280K +\| +#+ +\|\n/);
    expect(stdout).toMatch(/\(free\) +0x400000 +4096K/);
    expect(sha256(readFileSync(workspace.path("t.bin")))).toBe(tables[0][2]);

    const long = expectSuccess(await workspace.devs(["partitions", "long.csv", "--json"]));
    expect(JSON.parse(long.stdout).partitions).toMatchObject([{ offset: 0x9000, size: 4096 }]);
    expect(long.stderr).toMatch(/warning: long\.csv:1: .*first 16 bytes/);

    expectFailure(
      await workspace.devs(["partitions", "t.csv", "-o", "u.bin", "--flash-size", "2MB"]),
      /"ota_1" ends at/,
    );
    expect(existsSync(workspace.path("u.bin"))).toBe(false);
    expectFailure(await workspace.devs(["partitions", "t.csv", "-o", "t.csv"]), /would overwrite/);
    symlinkSync("t.csv", workspace.path("link"));
    expectFailure(await workspace.devs(["partitions", "t.csv", "-o", "link"]), /would overwrite/);
  });
});
