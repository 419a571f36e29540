/** The built files that a simulated device runs. Each is loaded once. */
import { existsSync, readFileSync } from "node:fs";
import { packagePath } from "../../compiler/package-path.js";
import { UserError } from "../../compiler/user-error.js";
import { decodeRom, type Rom } from "./rom.js";

export interface Firmware {
  readonly module: WebAssembly.Module;
  readonly rom: Rom;
}

let firmware: Firmware | undefined;
let systemProgram: Uint8Array | undefined;

function readBuilt(name: string): Buffer {
  const path = packagePath("build", "simulator", name);
  if (existsSync(path)) return readFileSync(path);
  throw new UserError(`The simulator is incomplete: ${path} is missing. In a checkout, run "npm run build".`);
}

export function loadFirmware(): Firmware {
  firmware ??= { module: new WebAssembly.Module(readBuilt("vm.wasm")), rom: decodeRom(readBuilt("rom.bin")) };
  return firmware;
}

export function loadSystemProgram(): Uint8Array {
  systemProgram ??= readBuilt("system.unit");
  return systemProgram;
}
