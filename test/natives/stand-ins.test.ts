import { expect, test } from "vitest";
import { readBundle } from "../../compiler/bundle/index.js";
import { Rig } from "../device/support/rig.js";
import { errorsIn, outputOf, projectOf } from "../project/support.js";
import { probe, probeOutput } from "./probe.js";

const main = 'import { read } from "./dial.native";\nconsole.log(read());';

function nativesOf(files: Record<string, string>) {
  return readBundle(projectOf(files).project.build({ check: false }).bundle).natives;
}

test("the stand-ins serve in the simulator, with the glue's conversions and checks", async () => {
  expect(await outputOf(probe, { entry: "probe.ts", check: true })).toBe(`the stand-in is loaded\n${probeOutput}`);
});

test("the bundle names each native by its signature, and by nothing else of the stand-in", () => {
  const named = (text: string) => nativesOf({ "main.ts": main, "dial.native.ts": text });
  const first = named("export function read(a: number): number { return 1; }");
  expect(first).toEqual([expect.stringMatching(/^dial\.read#[0-9a-f]{6}$/)]);
  expect(named("export declare function read(renamed: number): number;")).toEqual(first);
  expect(named("export function read(a: Int): number { return 1; }")).not.toEqual(first);
});

test("a package's natives count, even where tsc has left JavaScript beside them", async () => {
  const files = {
    "main.ts": 'import { read } from "dial";\nconsole.log(read());',
    "node_modules/dial/package.json": '{"type": "module", "main": "index.js"}',
    "node_modules/dial/index.js": 'export * from "./dial.native.js";',
    "node_modules/dial/dial.native.js": "export function read() { return 1; }",
    "node_modules/dial/dial.native.ts": "export function read(): number { return 2; }",
  };
  expect(nativesOf(files)).toEqual([expect.stringMatching(/^dial\.read#/)]);
  expect(await outputOf(files)).toBe("2\n");
});

test("a package's natives count where tsc has put the JavaScript in another folder", async () => {
  const files = {
    "main.ts": 'import { read } from "@acme/dial";\nconsole.log(read());',
    "node_modules/@acme/dial/package.json": '{"main": "dist/index.js"}',
    "node_modules/@acme/dial/dist/package.json": '{"type": "module"}',
    "node_modules/@acme/dial/dist/index.js": 'export * from "./dial.native.js";',
    "node_modules/@acme/dial/dist/dial.native.js": "export function read() { return 1; }",
  };
  const source = "export function read(): number { return 2; }";
  const withSource = { ...files, "node_modules/@acme/dial/src/dial.native.ts": source };
  expect(nativesOf(withSource)).toEqual([expect.stringMatching(/^dial\.read#/)]);
  expect(await outputOf(withSource)).toBe("2\n");
  expect(await outputOf(files)).toBe("1\n");
  expect(() => nativesOf({ ...withSource, "node_modules/@acme/dial/old/dial.native.ts": source })).toThrow(
    /either of .*old.dial\.native\.ts and .*src.dial\.native\.ts/,
  );
});

test("a stand-in's error has its own line, and a native without one says so", async () => {
  const output = (text: string) => outputOf({ "main.ts": main, "dial.native.ts": text });
  expect(await output('export function read(): void {\n  throw new Error("no"); // end\n} // end')).toMatch(
    /Error: no\n\s+at read \(stand-in:dial\.native\.ts:2:/,
  );
  expect(await output("export declare function read(): void")).toMatch(/native read has no stand-in for the simulator/);
});

test("a simulated device takes the bundle, and reloads a changed stand-in", async () => {
  const dial = (text: string) => ({ "dial.native.ts": `export function read(): string { return "${text}"; }` });
  const counter = 'import { read } from "./dial.native";\nlet n = 0;\nsetInterval(() => console.log(read(), ++n), 5);';
  const { workspace, project } = projectOf({ "main.ts": counter, ...dial("old") });
  const rig = await Rig.start();
  await rig.device.deploy(project.build({ check: false }).bundle);
  await rig.prints(/(?=old 2\n)/);
  workspace.write(dial("new"));
  const result = await rig.device.deploy(project.build({ check: false }).bundle);
  expect(result).toMatchObject({ outcome: "reloaded", sent: ["stand-in:dial.native.ts"] });
  const [, last, next] = await rig.prints(/old (\d+)\nnew (\d+)\n/);
  expect(Number(next)).toBe(Number(last) + 1);
});

test.each([
  ["export const read = () => 1;", /^1:1 A \.native\.ts file exports only types, and natives/],
  ["function read(): void {}\nexport { read };", /^2:1 A \.native\.ts file exports only/],
  ["export default function read(): void {}", /exports only types/],
  ["export function read() {}", /^1:17 A native's result must be written as one of Int, /],
  ["export function read(): Uint8Array { throw 0; }", /^1:25 .* fill a typed array that the caller passes/],
  ["export function read(a: number[]): void {}", /^1:25 A native's parameter must be written as one of/],
  ["export function read(a = 1): void {}", /Every parameter of a native is required/],
  ["export async function read(): void {}", /cannot be async/],
  [`export function read(${[..."abcdefghi"].map((name) => `${name}: Int`)}): void {}`, /at most 8 parameters/],
  ["export function r\u00e9ad(): void {}", /ASCII letters/],
  [`export function ${"r".repeat(54)}(): void {}`, /Shorten this name, or the file's, by 2 characters/],
  ["export function aB(): void {}\nexport function a_b(): void {}", /^2:1 The C function dial_a_b is taken/],
  ["export function read(): void {\n  let 1; }", /^2:\d+ /],
])("%s is refused", (text, message) => {
  const [first] = errorsIn({ "main.ts": main, "dial.native.ts": text }, { check: false });
  expect(first.replace("dial.native.ts:", "")).toMatch(message);
});
