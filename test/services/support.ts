import { runBundle } from "../../cli/simulator/index.js";
import { bundleOf } from "../reload/support.js";

export const imports = `import { bind, defineService, event, isAvailable, schemaOf } from "chipscript/services";
  const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
  const failure = (work: Promise<unknown>) => work.then(() => "no error", (error) => error.code + ": " + error.message);`;

/** Runs a program alone, and gives the lines that it printed. */
export async function run(source: string): Promise<{ lines: string[]; stderr: string }> {
  const { exitCode, stdout, stderr } = await runBundle(bundleOf(imports + source), { heap: 65536, timeoutMs: 20_000 });
  if (exitCode !== 0) throw new Error(`${stdout}${stderr}`);
  return { lines: stdout.split("\n").slice(0, -1), stderr };
}

/** A service with one of everything. `version` tells its instances apart. */
export const lampSource = (version = 1) => `${imports}
  /** The level has changed. */
  const changed = event<{ level: number }>();
  const noise = event<string>();
  let level = 0;
  /** A dimmable lamp. */
  export const Lamp = defineService({
    name: "Lamp",
    timeoutMs: 1500,
    events: { changed, noise },
    start: () => console.log("start ${version}"),
    stop: () => console.log("stop ${version}"),
    functions: {
      /**
       * Sets the level.
       * @param to From 0 to 100.
       */
      set(to: number, curve: "linear" | "soft" = "soft") { level = to; changed.emit({ level }); return curve; },
      version: () => ${version},
      invert: (bytes: Uint8Array) => ({ bytes: bytes.map((byte) => ~byte) }),
      plan(steps: { at: number; colour?: [number, number] }[]) {},
      fail() { throw new Error("the bulb has gone"); },
      hang: () => new Promise<void>(() => {}),
      huge: () => "x".repeat(5000),
      async flood(count: number, size: number, pause = false) {
        for (let index = 0; index < count; index++) { noise.emit("x".repeat(size)); if (pause && index % 50 === 0) await sleep(0); }
      },
      floodLater(count: number, size: number) {
        const timer = setInterval(() => { for (let i = 0; i < 100; i++) noise.emit("x".repeat(size)); if ((count -= 100) <= 0) { clearInterval(timer); console.log("flooded"); } }, 1);
      },
    },
  });`;
