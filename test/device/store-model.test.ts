import fc from "fast-check";
import { expect, test } from "vitest";
import { bundleOf, idOf } from "./support/programs.js";
import { Rig, refusal, smallFlash } from "./support/rig.js";
import { post } from "./support/wire.js";

/** Two modules that change apart, in sizes that fill a bank after anything from one deploy to twenty. */
function program(left: number, right: number, throws = false): Uint8Array {
  const part = (name: string, version: number) =>
    `export const ${name} = ${version}, padding = "${name[0].repeat([0, 40, 900, 3000, 5200][version])}";`;
  return bundleOf({
    "main.ts": `import { left } from "./left"; import { right } from "./right"; ${throws ? "throw left + right;" : ""}`,
    "left.ts": part("left", left),
    "right.ts": part("right", right),
  });
}

const actions = ["deploy", "deploy", "upload", "reload", "rollback", "unload", "reset", "fail", "break off"] as const;
const step = fc.noBias(fc.tuple(fc.constantFrom(...actions), fc.nat(4), fc.nat(4)));

test("after any sequence of changes, the store holds what a simple model says", async () => {
  const rig = await Rig.start({ flashSize: smallFlash, heap: 48 * 1024 });
  const { device } = rig;
  let current: string | undefined;
  let previous: string | undefined;
  let staged: string | undefined;
  let isRunning = false;
  const switchTo = (id: string): void => {
    if (id !== current) [previous, current] = [current, id];
    isRunning = true;
  };

  for (const [index, [action, left, right]] of fc.sample(step, { seed: 3, numRuns: 300 }).entries()) {
    const bundle = program(left, right);
    if (action === "deploy" || (action === "reload" && (staged ?? current))) {
      await (action === "deploy" ? device.deploy(bundle) : device.reload());
      switchTo(action === "deploy" ? idOf(bundle) : (staged ?? current));
      staged = undefined;
    } else if (action === "upload") {
      await device.upload(bundle);
      staged = idOf(bundle) === current ? undefined : idOf(bundle);
    } else if (action === "rollback" && previous) {
      await device.rollback();
      switchTo(previous);
    } else if (action === "unload") {
      await device.unload();
      isRunning = false;
    } else if (action === "fail") {
      expect((await refusal(device.deploy(program(left, right, true)))).status).toBe(422);
      staged = undefined;
    } else if (action === "break off") {
      expect((await post(rig.port, "/upload", bundle.subarray(0, -9))).status).toBe(400);
    } else await rig.reset();

    const { app, store } = await device.status();
    // An upload may take the bank of one that was never reloaded.
    if (action === "break off" && !store.staged) staged = undefined;
    const found = [app.program, store.previous, store.staged, app.state === "running"];
    expect(found, `step ${index}, ${action}`).toEqual([current, previous, staged, isRunning]);
  }
  expect(rig.stderr).toMatch(/compacted/);
  expect(rig.stderr).not.toMatch(/damaged|request failed|crashed/);
});
