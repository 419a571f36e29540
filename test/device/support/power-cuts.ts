import { expect, test } from "vitest";
import { type Device, DeviceError } from "../../../cli/device/index.js";
import { bundleOf, idOf } from "./programs.js";
import { Rig, smallFlash } from "./rig.js";

/** Its output shows that both modules are whole: the one that every version shares, and its own. */
function version(name: string, padding = 0): Uint8Array {
  return bundleOf({
    "main.ts": `import { shared } from "./shared"; export const padding = "${"x".repeat(padding)}";
      if ("${name}" === "broken") throw new Error("broken");
      console.log(shared() + " ${name}");`,
    "shared.ts": 'export function shared(): string { return "runs"; }',
  });
}

const [older, old, fresh, last] = ["older", "old", "fresh", "last"].map((name) => version(name));
const large = version("large", 1500);
const names = new Map(
  [older, old, fresh, large].map((bundle, index) => [idOf(bundle), ["older", "old", "fresh", "large"][index]]),
);

interface Scenario {
  prepare(rig: Rig): Promise<unknown>;
  act(device: Device): Promise<unknown>;
  /** The current and the previous program. */
  before: (string | undefined)[];
  after: (string | undefined)[];
}

async function twoPrograms({ device }: Rig): Promise<void> {
  await device.deploy(older);
  await device.deploy(old);
}

const deployFresh = { act: (device) => device.deploy(fresh), before: ["old", "older"], after: ["fresh", "old"] };

const scenarios: Record<string, Scenario> = {
  "the first deploy": {
    ...deployFresh,
    prepare: async () => {},
    before: [undefined, undefined],
    after: ["fresh", undefined],
  },
  "a deploy": { ...deployFresh, prepare: twoPrograms },
  "an upload and a reload": {
    ...deployFresh,
    prepare: twoPrograms,
    act: (device) => device.upload(fresh).then(() => device.reload()),
  },
  "a deploy that fails its trial": {
    prepare: twoPrograms,
    act: (device) =>
      device.deploy(version("broken")).catch((error) => (error.status === 422 ? 0 : Promise.reject(error))),
    before: ["old", "older"],
    after: ["old", "older"],
  },
  "a rollback": {
    prepare: twoPrograms,
    act: (device) => device.rollback(),
    before: ["old", "older"],
    after: ["older", "old"],
  },
  "a compaction into a bank full of old programs": {
    async prepare(rig) {
      const { maxProgramBytes } = (await rig.device.status()).store;
      for (const name of ["a", "b", "c"]) await rig.device.deploy(version(name, maxProgramBytes - 3000));
      await twoPrograms(rig);
      expect((await rig.device.status()).store.freeBytes).toBeLessThan(1500);
    },
    act: async (device) => expect((await device.deploy(large)).reason).toMatch(/compacted/),
    before: ["old", "older"],
    after: ["large", "old"],
  },
  "a deploy that erases the journal's oldest sector": {
    ...deployFresh,
    async prepare(rig) {
      await twoPrograms(rig);
      // Four records so far, and 256 slots: the deploy's first record takes the last slot but one.
      for (let record = 4; record < 254; record++) await rig.device.rollback();
      await rig.device.unload();
      expect(rig.simulator.flash.eraseCounts().slice(0, 2)).toEqual([1, 1]);
    },
    async act(device) {
      await device.reload();
      await device.deploy(fresh);
    },
  },
};

async function programsOn(rig: Rig): Promise<(string | undefined)[]> {
  const { app, store } = await rig.device.status();
  return [app.program, store.previous].map((id) => id && (names.get(id) ?? id));
}

async function expectWhole(rig: Rig, scenario: Scenario, where: string): Promise<string> {
  const found = await programsOn(rig);
  expect([scenario.before, scenario.after], where).toContainEqual(found);
  const [current, previous] = found;
  if (previous) {
    await rig.device.rollback({ restart: true });
    await rig.prints(new RegExp(`runs ${previous}\n`));
    await rig.device.rollback();
  }
  if (current) await rig.prints(new RegExp(`runs ${current}\n`));
  // What the cut left behind must not spoil the next deploy either.
  await rig.device.deploy(last);
  await rig.reset();
  await rig.prints(/runs last\n/);
  expect(rig.stderr, where).not.toMatch(/damaged|system program has ended/);
  return String(found);
}

/** Cuts the power just before each flash operation, at each of its `fractions`, and just after the last. */
export function testPowerCuts(fractions: (operation: number) => number[]): void {
  test.each(Object.entries(scenarios))("a power cut at or inside any flash operation of %s", async (_, scenario) => {
    const original = await Rig.start({ flashSize: smallFlash });
    await scenario.prepare(original);
    const options = { flashImage: original.simulator.flash.image(), heap: 48 * 1024 };

    const uncut = await Rig.start(options);
    await scenario.act(uncut.device);
    const { operations } = uncut.simulator.flash;
    await uncut.reset();
    expect(await programsOn(uncut)).toEqual(scenario.after);

    const outcomes = new Set<string>();
    for (let operation = 0; operation < operations; operation++) {
      for (const fraction of [0, ...fractions(operation), ...(operation === operations - 1 ? [1] : [])]) {
        const where = `operation ${operation} of ${operations}, ${fraction} done`;
        const rig = await Rig.start(options);
        const cut = rig.simulator.flash.cutPowerAfter(operation, fraction);
        const acting = scenario.act(rig.device).catch((error) => (error instanceof DeviceError ? error.kind : error));
        await cut;
        expect(await acting, where).toBe("unreachable");
        await rig.reset();
        outcomes.add(await expectWhole(rig, scenario, where));
        await rig.simulator.stop();
      }
    }
    expect(outcomes).toEqual(new Set([String(scenario.before), String(scenario.after)]));
  });
}
