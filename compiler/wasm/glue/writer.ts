import { embeddedSpecifier } from "../../frontend/lower/natives.js";
import { packagePath } from "../../package-path.js";
import type { Description, Managed } from "../interface.js";
import type { Linkage } from "../linkage.js";
import type { Origin, WasmModule } from "../module.js";
import { quote } from "../names.js";

/** In the order in which they run. */
const stages = ["imports", "functions", "references", "state", "helpers", "segments", "start", "exports"] as const;
type Stage = (typeof stages)[number];

/** A module that a WebAssembly import names. */
export interface Provider {
  readonly specifier: string;
  readonly isWasm: boolean;
}

export interface Surroundings {
  readonly description: Description | undefined;
  /** Undefined if nothing goes by that name. */
  findProvider(name: string): Provider | undefined;
}

/** Collects the glue's text. Every name that it declares for its own use starts with a dollar sign. */
export class Glue {
  readonly module: WasmModule;
  /** Whether any value crosses through an AssemblyScript heap. */
  usesHeap = false;
  /** Whether the glue makes or pins objects there. If not, the module may do without its allocator. */
  allocates = false;
  readonly #lines = new Map<Stage, string[]>(stages.map((stage) => [stage, []]));
  readonly #types = new Map<string, string>();
  readonly #imported = new Map<string, string>();

  constructor(
    readonly linkage: Linkage,
    readonly surroundings: Surroundings,
  ) {
    this.module = linkage.module;
  }

  add(stage: Stage, line: string): void {
    this.#lines.get(stage)?.push(line);
  }

  /** The local name of another module's export. */
  import(specifier: string, name: string): string {
    const key = JSON.stringify([specifier, name]);
    let local = this.#imported.get(key);
    if (!local) {
      local = `$import${this.#imported.size}`;
      this.#imported.set(key, local);
      this.add("imports", `import { ${quote(name)} as ${local} } from ${quote(specifier)};`);
    }
    return local;
  }

  /** An export of a file in runtime/modules/wasm. */
  runtime(file: "memory" | "table" | "traps" | "int64" | "heap" | "environment", name: string): string {
    return this.import(packagePath("runtime", "modules", "wasm", `${file}.ts`), name);
  }

  /** A call of one of the intrinsics in ../embedded.ts. */
  intrinsic(name: string, ...args: string[]): string {
    return `${this.import(embeddedSpecifier, name)}(${args.join(", ")})`;
  }

  load(slotName: string): string {
    return this.intrinsic("load", quote(slotName));
  }

  store(slotName: string, value: string): string {
    return `${this.intrinsic("store", quote(slotName), value)};`;
  }

  /** A call of a method of the heap that takes a type first. */
  onHeap(method: "lower" | "lift" | "share" | "update", type: Managed, ...args: string[]): string {
    const described = JSON.stringify(type);
    this.usesHeap = true;
    this.allocates ||= method === "lower" || described.includes('"kind":"object"');
    let name = this.#types.get(described);
    if (!name) {
      name = `$type${this.#types.size}`;
      this.#types.set(described, name);
      this.add("functions", `const ${name} = ${described};`);
    }
    return `$heap.${method}(${name}, ${args.join(", ")})`;
  }

  isFromWasm({ module }: Origin): boolean {
    return this.surroundings.findProvider(module)?.isWasm === true;
  }

  text(): string {
    return [...[...this.#lines.values()].flat(), "export {};"].join("\n");
  }
}
