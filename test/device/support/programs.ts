import { readFileSync } from "node:fs";
import { posix, relative } from "node:path";
import { crc32, readBundle, writeBundle } from "../../../compiler/bundle/index.js";
import { compileModule } from "../../../compiler/index.js";
import { packagePath } from "../../../compiler/package-path.js";
import { findDeviceModule } from "../../../compiler/project/device-modules.js";
import { withForwardSlashes } from "../../../compiler/project/paths.js";

type Sources = Readonly<Record<string, string>>;

const compiled = new Map<string, ReturnType<typeof compileModule>>();

function resolve(specifier: string, from: string): string {
  const own = findDeviceModule(specifier);
  if (own) return withForwardSlashes(relative(packagePath(), own));
  return `${posix.join(posix.dirname(from), specifier)}.ts`;
}

/** The units of a program whose entry is main.ts. */
export function compileUnits(program: string | Sources): Uint8Array[] {
  const sources: Sources = typeof program === "string" ? { "main.ts": program } : program;
  const ids = new Set(["main.ts"]);
  const units: Uint8Array[] = [];
  for (const id of ids) {
    const text = sources[id] ?? readFileSync(packagePath(id), "utf8");
    const result = compiled.get(id + text) ?? compileModule({ id, text }, { resolve });
    compiled.set(id + text, result);
    if (result.diagnostics) throw new Error(`${id}: ${result.diagnostics[0]?.message}`);
    units.push(result.unit.bytes);
    for (const request of result.unit.metadata.requests ?? []) if (request !== "native:") ids.add(request);
  }
  return units;
}

export function bundleOf(program: string | Sources): Uint8Array {
  return writeBundle(compileUnits(program));
}

export function idOf(bundle: Uint8Array): string {
  return readBundle(bundle).id;
}

/** Prints its text once. `padding` is the size of a string that it carries. */
export function saying(text: string, padding = 0): Uint8Array {
  return bundleOf(`export const padding = "${text.repeat(padding).slice(0, padding)}"; console.log("${text}");`);
}

/** Counts on a timer in main.ts, and prints "TEXT COUNT" through label.ts. */
export function counterSources(text: string): Sources {
  return {
    "main.ts": `import { label } from "./label";
      let count = 0;
      setInterval(() => console.log(label(++count)), 10);`,
    "label.ts": `export function label(count: number): string { return "${text} " + count; }`,
  };
}

export function counter(text: string): Uint8Array {
  return bundleOf(counterSources(text));
}

/** Changes a copy of a bundle, and makes its checksums right again. */
export function altered(bundle: Uint8Array, change: (bytes: Buffer) => void): Buffer {
  const bytes = Buffer.from(bundle);
  change(bytes);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 20)), 20);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}
