/** Builds what the simulator loads. The other ports take their ROM and system program from here too. */
import { defaultBoard } from "../../cli/boards/built-in.js";
import { boardModule } from "../../cli/boards/module.js";
import { decodeRom } from "../../cli/simulator/rom.js";
import { generateRomSource, generateSystemUnitSource } from "../generate/embedded.js";
import { compileObjects, deviceSources, linkProgram, portSources } from "./c-program.js";
import { refresh } from "./cache.js";
import { BuildError, hashOfFiles, readBytes, writeIfChanged } from "./files.js";
import { generatedFolder, generateSources } from "./generated.js";
import { withLock } from "./lock.js";
import { snapshotBuiltins } from "./rom.js";
import { buildBuiltinsUnit, buildSystemUnit } from "./runtime-units.js";
import { wasmToolchain } from "./wasm-toolchain.js";

export const romSource = `${generatedFolder}/rom.c`;
export const systemUnitSource = `${generatedFolder}/system_unit.c`;

const compileFlags = ["-O2", "-DCS_BOOTSTRAP"];
// With the stack first, an overflow traps instead of overwriting data.
const linkerOptions = "--no-entry,--import-undefined,--stack-first,-z,stack-size=262144,--strip-debug";
const hostFunction = /^(cs_port_|cs_emulated_|milliseconds$)/;

async function buildWasm(): Promise<string> {
  const toolchain = await wasmToolchain();
  const port = portSources("emulated", "wasm");
  const set = { name: "wasm", toolchain, flags: () => compileFlags };
  const objects = await compileObjects(set, [...deviceSources(), ...port]);
  const wasm = await linkProgram(
    "build/objects/vm.wasm",
    toolchain,
    ["-nostartfiles", `-Wl,${linkerOptions}`],
    objects,
  );
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(readBytes(wasm))).map(({ name }) => name);
  const missing = imports.filter((name) => !hostFunction.test(name));
  if (missing.length > 0) throw new BuildError(`These C functions are used, but not defined: ${missing.join(", ")}`);
  return wasm;
}

/** The VM and its ROM. Neither is replaced until both are ready, since each needs the other's native numbers. */
export function buildVm(): Promise<void> {
  return withLock("simulator", async () => {
    writeIfChanged("runtime/modules/board.ts", boardModule(defaultBoard));
    await generateSources();
    const wasm = await buildWasm();
    const builtins = await buildBuiltinsUnit();
    const rom = await refresh(
      "build/simulator/rom.bin",
      () => hashOfFiles([wasm, builtins]),
      async () => snapshotBuiltins(readBytes(wasm), readBytes(builtins)),
    );
    writeIfChanged("build/simulator/vm.wasm", readBytes(wasm));
    writeIfChanged(romSource, generateRomSource(decodeRom(readBytes(rom))));
  });
}

export async function buildSimulator(): Promise<void> {
  await buildVm();
  await withLock("system", async () => {
    writeIfChanged(systemUnitSource, generateSystemUnitSource(readBytes(await buildSystemUnit())));
  });
}
