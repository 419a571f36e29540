import { relative } from "node:path";
import { preferNativeSource, standInPrefix } from "../natives/stand-ins.js";
import { runtimeDirectory } from "./device-modules.js";
import { isInside, withForwardSlashes } from "./paths.js";

/** Names a build's modules the same on every machine: by their place in the project, in a package or in Chipscript. */
export class ModuleIds {
  readonly #ids = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  constructor(private readonly root: string) {}

  idOf(resolved: string): string {
    const path = preferNativeSource(resolved);
    let id = this.#ids.get(path);
    if (id === undefined) {
      // macOS may spell an accent as a character of its own.
      const preferred = this.#preferredId(path).normalize();
      id = preferred;
      for (let copy = 2; this.#paths.has(id); copy++) id = `${copy}/${preferred}`;
      this.#ids.set(path, id);
      this.#paths.set(id, path);
    }
    return id;
  }

  pathOf(id: string): string | undefined {
    return this.#paths.get(id.startsWith(standInPrefix) ? id.slice(standInPrefix.length) : id);
  }

  #preferredId(path: string): string {
    if (isInside(runtimeDirectory, path)) return `chipscript:${withForwardSlashes(relative(runtimeDirectory, path))}`;
    // Where a package was hoisted or linked to says something of the machine, and nothing of the program.
    return withForwardSlashes(relative(this.root, path)).replace(/^\.\.\/(.*?\/)??(?=node_modules\/)/, "");
  }
}
