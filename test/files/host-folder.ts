/** The simulator's /flash on hosts that fail, or that cannot hold every name. */
import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { HostNames } from "../../cli/simulator/host-names.js";
import { runBundle } from "../../cli/simulator/index.js";
import { Workspace } from "../support/workspace.js";
import { linesOf, program } from "./support.js";

const replacing = () =>
  program(`attempt(() => fs.writeFileSync("/flash/a", "new".repeat(2000)), () => fs.readdirSync("/flash").join());`);

/** Makes the host's call of that number throw. A write that comes before it is done by halves. */
function failAt(number: number, error: Error) {
  let calls = 0;
  const spies = (["openSync", "writeSync", "renameSync"] as const).map((name) => {
    const real = fs[name] as (...args: unknown[]) => unknown;
    return vi.spyOn(fs, name).mockImplementation(((...args: unknown[]) => {
      if (calls++ === number) throw error;
      if (name === "writeSync") args[3] = Math.min(args[3] as number, 3000);
      return real(...args);
    }) as never);
  });
  const restore = () => spies.map((spy) => spy.mockRestore());
  onTestFinished(() => void restore());
  return restore;
}

test.each([
  ["stops dead", new Error("The power is cut.")],
  ["is full", Object.assign(new Error("full"), { code: "ENOSPC" })],
])("writeFileSync leaves the old file whole if the host %s at any step", async (_, error) => {
  const bundle = replacing();
  await runBundle(bundle);
  const found: string[] = [];
  for (let step = 0; step < 5; step++) {
    const state = new Workspace({ "files/a": "old" });
    const restore = failAt(step, error);
    const result = await runBundle(bundle, { stateDirectory: state.folder }).catch(() => undefined);
    restore();
    found.push(fs.readFileSync(state.path("files/a"), "utf8"));
    if (!("code" in error)) continue;
    expect(result?.stdout).toBe(step < 4 ? "ENOSPC a\n" : "done a\n");
    expect(fs.readdirSync(state.path("files"))).toEqual(["a"]);
  }
  expect(found).toEqual(["old", "old", "old", "old", "new".repeat(2000)]);
});

const names = [
  "a.txt",
  "A.txt",
  "\u00e9",
  "e\u0301",
  "12:00",
  "nul.txt",
  "COM1",
  "end.",
  "end ",
  "a\\b",
  "what?",
  "%41",
];

test.each([
  ["win32", ["%41", "a.txt", "\u00e9"]],
  ["darwin", names.filter((name) => !["A.txt", "e\u0301"].includes(name))],
] as const)("on %s, names that the host cannot hold are stored under others", (platform, plain) => {
  const { folder } = new Workspace();
  const host = new HostNames(folder, platform);
  for (const name of names) {
    fs.writeFileSync(host.locate(`/${name}`), name);
    host.forget();
  }
  expect([...host.list("")].sort()).toEqual([...names].sort());
  expect(names.map((name) => fs.readFileSync(host.locate(`/${name}`), "utf8"))).toEqual(names);
  const stored = fs.readdirSync(folder).filter((name) => !/^\.chipscript-x[\da-f]+$/.test(name));
  expect(stored.sort()).toEqual([...plain].sort());
});

test("a state folder from such a host opens here, and a stored name cannot stand for a path", async () => {
  const stored = (name: string) => `files/.chipscript-x${Buffer.from(name).toString("hex")}`;
  const state = new Workspace({ [stored("12:00")]: "noon", [stored("../up")]: "", [stored("..")]: "" });
  const bundle = program('console.log(fs.readdirSync("/flash").join(), fs.readFileSync("/flash/12:00", "utf8"))');
  expect(linesOf(await runBundle(bundle, { stateDirectory: state.folder }))).toEqual(["12:00 noon"]);
});
