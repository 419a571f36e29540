/** The program's `.wasm` and `.as.ts` files: their bytes, their declarations, and whether their memories fit. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { compileAssemblyScript } from "../wasm/assemblyscript/index.js";
import { declarationsHeader } from "../wasm/declarations.js";
import { declarationsOf, WasmError, type WasmSource } from "../wasm/index.js";
import type { SourceFiles } from "./files.js";
import type { CompiledModule } from "./module-graph.js";
import { displayPath, isInstalled } from "./paths.js";
import { BuildError, type Problem } from "./problems.js";

export const isAssemblyScript = (path: string): boolean => path.endsWith(".as.ts") && !path.endsWith(".d.as.ts");
export const isWasm = (path: string): boolean => path.endsWith(".wasm") || isAssemblyScript(path);

/** What AssemblyScript made of some files. It is plain data. */
export interface Assembled {
  /** Every file that it asked for, with a hash of the text if there was one. */
  readonly sources: readonly (readonly [path: string, hash: string | undefined])[];
  readonly result: WasmSource | { readonly problems: readonly Problem[] };
}

/** The heap that a program with a WebAssembly module needs besides the module's memory, at the least. */
const heapOverhead = 8 << 10;

const hashOf = (contents: string | Uint8Array): string => createHash("sha256").update(contents).digest("base64");

/** Where TypeScript looks for the declarations of `x.wasm` and of `x.as`. */
const declarationsPath = (path: string): string => path.replace(/\.(wasm|as)(\.ts)?$/, ".d.$1.ts");

const isHandWritten = (path: string): boolean =>
  existsSync(path) && !readFileSync(path, "utf8").startsWith(declarationsHeader.trimEnd());

/** Runs work on a module, and reports a fault in the module as a BuildError. */
export function onWasmFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof WasmError ? new BuildError([{ message: `${displayPath(path)} ${error.message}` }]) : error;
  }
}

export class WasmFiles {
  readonly #assembled = new Map<string, Assembled>();
  readonly #declarations = new Map<string, { hash: string; text: string }>();

  constructor(private readonly files: SourceFiles) {}

  /** `earlier` may come from another process. Throws a BuildError. */
  load(path: string, earlier?: Assembled): WasmSource & { assembled?: Assembled } {
    if (!isAssemblyScript(path)) return { bytes: this.files.readBinary(path) };
    const known = this.#assembled.get(path) ?? earlier;
    const isCurrent = known?.sources.every(([source, hash]) => this.#hashOfText(source) === hash);
    const assembled = known && isCurrent ? known : this.#assemble(path);
    this.#assembled.set(path, assembled);
    if ("problems" in assembled.result) throw new BuildError(assembled.result.problems);
    return { ...assembled.result, assembled };
  }

  /** Undefined if the user has written the declarations. */
  declarations(path: string): { path: string; text: string } | undefined {
    if (isHandWritten(declarationsPath(path))) return undefined;
    const { bytes } = this.load(path);
    const hash = hashOf(bytes);
    let known = this.#declarations.get(path);
    if (known?.hash !== hash) known = { hash, text: onWasmFile(path, () => declarationsOf(bytes)) };
    this.#declarations.set(path, known);
    return { path: declarationsPath(path), text: known.text };
  }

  /** An editor cannot run a compiler of ours, so it gets the declarations as a file beside the module. */
  writeDeclarations(path: string): void {
    const wanted = isInstalled(path) ? undefined : this.declarations(path);
    if (!wanted) return;
    try {
      if (existsSync(wanted.path) && readFileSync(wanted.path, "utf8") === wanted.text) return;
      writeFileSync(wanted.path, wanted.text);
    } catch {
      // A project that cannot be written to can still be built.
    }
  }

  #readIfThere(path: string): string | undefined {
    return existsSync(path) && statSync(path).isFile() ? this.files.read(path) : undefined;
  }

  #hashOfText(path: string): string | undefined {
    const text = this.#readIfThere(path);
    return text === undefined ? undefined : hashOf(text);
  }

  /** A failure is kept too, since a watcher builds again and again until it is mended. */
  #assemble(path: string): Assembled {
    const sources = new Map<string, string | undefined>();
    const read = (source: string): string | undefined => {
      sources.set(source, this.#hashOfText(source));
      return this.#readIfThere(source);
    };
    try {
      const result = onWasmFile(path, () => compileAssemblyScript(path, read));
      return { sources: [...sources], result };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      return { sources: [...sources], result: { problems: error.problems } };
    }
  }
}

function inBytes(bytes: number): string {
  return `${bytes} bytes (${Number((bytes / 1024).toFixed(1))} KB)`;
}

/** Refuses memories that cannot fit in an app's heap together. */
export function checkMemories(modules: readonly CompiledModule[], heapSize: () => number): Problem[] {
  const users = modules.filter(({ memoryBytes }) => memoryBytes);
  const total = users.reduce((sum, { memoryBytes = 0 }) => sum + memoryBytes, 0);
  const heap = total > 0 ? heapSize() : Infinity;
  // The collector's tables take a sixteenth as much again.
  if (total + total / 16 + heapOverhead <= heap) return [];
  const names = users.map(({ path }) => displayPath(path)).join(" and ");
  const advice = users.every(({ path }) => isAssemblyScript(path))
    ? "Lower @memory-initial or @stack-size, or shrink the static data"
    : total > 0x10000 * users.length
      ? "Link with a smaller stack and memory (-z stack-size=8192 --initial-memory=65536)"
      : "A .wasm file's memory comes in pages of 64 KB, and an AssemblyScript module's by the byte: use that";
  const message =
    `${names} ${users.length > 1 ? "need" : "needs"} ${inBytes(total)} of memory, and the app's whole heap is ` +
    `${inBytes(heap)}${total < heap ? ", of which the VM needs some" : ""}. ${advice}, or choose a board with a larger heap.`;
  return [{ message }];
}
