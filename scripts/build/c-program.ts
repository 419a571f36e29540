/** Builds a C program with any toolchain, compiling only the files whose text or headers have changed. */
import { posix } from "node:path";
import { refresh } from "./cache.js";
import { BuildError, exists, hashOf, hashOfFiles, listFiles, readText } from "./files.js";
import { generatedFolder } from "./generated.js";

export interface Toolchain {
  /** Changes whenever the same input might give another output. */
  readonly identity: string;
  /** How many files it can compile at once. */
  readonly jobs: number;
  /** `inputs` are the source, and then every header of ours that it includes. */
  compile(flags: readonly string[], inputs: readonly string[]): Promise<Uint8Array>;
  link(flags: readonly string[], objects: readonly string[]): Promise<Uint8Array>;
}

export interface ObjectSet {
  /** The folder below build/objects. */
  readonly name: string;
  readonly toolchain: Toolchain;
  readonly flags: (source: string) => readonly string[];
}

const commonFlags = ["-std=gnu11", "-fno-strict-aliasing", "-Wall", "-Wextra", "-Werror"];
const vmIncludes = ["native/vm", generatedFolder];
const deviceIncludes = [
  ...vmIncludes,
  "native/device",
  "native/include",
  "native/ports",
  "native/ports/emulated",
  "native/ports/bsd",
  "native/ports/batch",
];

export function vmSources(): string[] {
  return [...listFiles("native/vm", ".c"), `${generatedFolder}/natives.c`];
}

/** All that is the same on every port. */
export function deviceSources(): string[] {
  return [...vmSources(), ...listFiles("native/device", ".c"), `${generatedFolder}/host_natives.c`];
}

export function portSources(...folders: readonly string[]): string[] {
  return folders.flatMap((folder) => listFiles(`native/ports/${folder}`, ".c"));
}

/** The VM cannot see the device's headers. */
function includeFolders(source: string): readonly string[] {
  return source.startsWith("native/vm/") ? vmIncludes : deviceIncludes;
}

function inputsOf(source: string): string[] {
  const inputs = new Set([source]);
  for (const path of inputs) {
    const folders = [posix.dirname(path), ...includeFolders(source)];
    for (const [, name = ""] of readText(path).matchAll(/^\s*#\s*include\s+"(.+?)"/gm)) {
      const header = folders.map((folder) => posix.join(folder, name)).find(exists);
      if (header) inputs.add(header);
    }
  }
  return [...inputs];
}

export function objectPath({ name }: ObjectSet, source: string): string {
  return `build/objects/${name}/${source}.o`;
}

function compileObject(set: ObjectSet, source: string): Promise<string> {
  const flags = [...commonFlags, ...includeFolders(source).map((folder) => `-I${folder}`), ...set.flags(source)];
  return refresh(
    objectPath(set, source),
    () => hashOf([set.toolchain.identity, ...flags, hashOfFiles(inputsOf(source))]),
    () => set.toolchain.compile(flags, inputsOf(source)),
  );
}

/** Goes on after a file fails, so that one run shows every error. */
export async function compileObjects(set: ObjectSet, sources: readonly string[]): Promise<string[]> {
  const queue = sources.values();
  const errors: string[] = [];
  const work = async (): Promise<void> => {
    for (const source of queue) {
      await compileObject(set, source).catch((error: unknown) => {
        if (!(error instanceof BuildError)) throw error;
        errors.push(error.message);
      });
    }
  };
  await Promise.all(Array.from({ length: set.toolchain.jobs }, work));
  if (errors.length > 0) throw new BuildError(errors.join("\n"));
  return sources.map((source) => objectPath(set, source));
}

export function linkProgram(
  output: string,
  toolchain: Toolchain,
  flags: readonly string[],
  objects: readonly string[],
): Promise<string> {
  const key = (): string => hashOf([toolchain.identity, ...flags, hashOfFiles(objects)]);
  return refresh(output, key, () => toolchain.link(flags, objects), 0o755);
}
