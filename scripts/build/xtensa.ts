/** Builds the xtensa-qemu port with Debian's compiler for the ESP8266. */
import { existsSync, mkdirSync, statSync } from "node:fs";
import { packagePath } from "../../compiler/package-path.js";
import {
  compileObjects,
  deviceSources,
  linkProgram,
  type ObjectSet,
  portSources,
  type Toolchain,
} from "./c-program.js";
import { refresh } from "./cache.js";
import { BuildError, exists, hashOf, hashOfFiles } from "./files.js";
import { installedToolchain, runTool } from "./installed-toolchain.js";
import { withLock } from "./lock.js";
import { buildVm, romSource } from "./simulator.js";

const portFolder = "native/ports/xtensa-qemu";
const linkerScript = `${portFolder}/memory.ld`;
const gccSource = "/usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz";
const libgccFolder = "build/objects/libgcc";

/** The routines of libgcc that this compiler leaves to the ESP8266's ROM. */
const romRoutines = [
  ...["addsubdf3", "muldf3", "divdf3", "fixdfsi", "fixunsdfsi", "floatsidf", "truncdfsf2", "extendsfdf2"],
  ...["addsubsf3", "mulsf3", "floatsisf", "umulsidi3"],
];

async function unpackLibgcc(): Promise<string> {
  const source = `${libgccFolder}/lib1funcs.S`;
  if (exists(source) && statSync(packagePath(source)).size > 0) return source;
  if (!existsSync(gccSource)) throw new BuildError(`${gccSource} is missing. On Debian: apt-get install gcc-12-source`);
  mkdirSync(packagePath(libgccFolder), { recursive: true });
  const members = ["--strip-components=4", "--wildcards", "*/libgcc/config/xtensa/*.S"];
  await runTool("tar", ["-xf", gccSource, "-C", libgccFolder, ...members], "tar xz-utils");
  return source;
}

async function assembleRomRoutines(toolchain: Toolchain): Promise<string[]> {
  const objects: string[] = [];
  for (const routine of romRoutines) {
    const object = await refresh(
      `build/objects/xtensa/libgcc/${routine}.o`,
      () => hashOf([toolchain.identity, hashOfFiles([`${portFolder}/xtensa-config.h`])]),
      async () => toolchain.compile([`-DL_${routine}`, `-I${portFolder}`], [await unpackLibgcc()]),
    );
    objects.push(object);
  }
  return objects;
}

export async function xtensaObjectSet(): Promise<ObjectSet> {
  const toolchain = await installedToolchain("xtensa-lx106-elf-gcc", "gcc-xtensa-lx106 picolibc-xtensa-lx106-elf");
  const flags = ["-O2", "-g", "-DCS_SOFT_FLOAT", "-mlongcalls", "-ffunction-sections", "-fdata-sections"];
  return { name: "xtensa", toolchain, flags: () => flags };
}

/** Links the sources, one of which has `main`, with the start-up code. Gives the path of the ELF file. */
export async function buildXtensaProgram(name: string, sources: readonly string[]): Promise<string> {
  const set = await xtensaObjectSet();
  return withLock("xtensa", async () => {
    const startup = [`${portFolder}/start.S`, `${portFolder}/machine.c`, `${portFolder}/wide_integers.c`];
    const objects = await compileObjects(set, [...new Set([...startup, ...sources])]);
    const output = `build/xtensa/${name}.elf`;
    const linkerOptions = `-Wl,--gc-sections,--no-warn-rwx-segments,--wrap=cs_compact,-Map=build/objects/xtensa/${name}.map`;
    const flags = ["-nostartfiles", "-T", linkerScript, linkerOptions, "-lm"];
    const toolchain = { ...set.toolchain, identity: set.toolchain.identity + hashOfFiles([linkerScript]) };
    return linkProgram(output, toolchain, flags, [...objects, ...(await assembleRomRoutines(set.toolchain))]);
  });
}

export async function buildXtensa(): Promise<string> {
  await buildVm();
  return buildXtensaProgram("vm", [...deviceSources(), ...portSources("batch", "emulated", "xtensa-qemu"), romSource]);
}
