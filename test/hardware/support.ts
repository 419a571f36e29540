import { runBundle, VirtualHardware } from "../../cli/simulator/index.js";
import { bundleOf } from "../device/support/programs.js";
import type { Rig } from "../device/support/rig.js";

export const units = new Map();

const modules = ["adc", "pwm", "i2c", "spi", "uart", "leds", "power"];

/** Imports whichever modules the code names. */
export function withImports(code: string): string {
  const imports = modules
    .filter((name) => code.includes(`${name}.`))
    .map((name) => `import * as ${name} from "chipscript/${name}";`);
  return `import { input, output, pins } from "chipscript/gpio"; ${imports.join(" ")}
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const show = (error) => console.log(error.code ?? error.name, error.message);
    const attempt = (work) => { try { work(); console.log("ok"); } catch (error) { show(error); } };
    ${code}`;
}

export const program = (code: string) => bundleOf(withImports(code));

/** Runs to the end, and gives the lines printed. A line that is among the `cues` sets that off instead. */
export async function linesOf(
  code: string | Uint8Array,
  { hardware = new VirtualHardware(), cues = {}, ...options } = {},
) {
  const lines: string[] = [];
  const { exitCode } = await runBundle(typeof code === "string" ? program(code) : code, {
    ...options,
    hardware,
    timeoutMs: 60_000,
    onOutput(_, text) {
      for (const line of text.trimEnd().split("\n")) {
        if (Object.hasOwn(cues, line)) cues[line](hardware);
        else lines.push(line);
      }
    },
  });
  if (exitCode !== 0) throw new Error(lines.join("\n"));
  return lines;
}

/** The states that a pin goes through. */
export function history(hardware: VirtualHardware, pin: number) {
  const states = [];
  hardware.on("pin", (changed, state) => changed === pin && states.push(state));
  return states;
}

/** Passes the time for which a device stays awake after a reset. It may fall asleep before it has answered. */
export function skipToBedtime(rig: Rig) {
  return rig.skipTime(2000).catch((error) => {
    if (!rig.simulator.sleep) throw error;
  });
}
