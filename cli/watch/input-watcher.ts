import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { fileStamp } from "../../compiler/project/files.js";

const pollMilliseconds = 500;

/**
 * Tells when the files that a build read have changed, and then been quiet for a moment.
 *
 * It watches their folders, because a watch on a file is lost when an editor saves by renaming another over it. A slow
 * poll covers what gives no event: network drives, a folder that was replaced, a system out of watches.
 */
export class InputWatcher {
  readonly #folders = new Map<string, FSWatcher>();
  readonly #poll = setInterval(() => this.#checkStamps(), pollMilliseconds);
  #inputs: ReadonlyMap<string, string> = new Map();
  #retrying = false;
  #pending: NodeJS.Timeout | undefined;

  constructor(
    private readonly debounceMilliseconds: number,
    private readonly onChange: () => void,
  ) {}

  /** With `retry`, it also fires at every poll: what mends a failed build may be a file that the build never saw. */
  follow(inputs: ReadonlyMap<string, string>, retry: boolean): void {
    this.#inputs = inputs;
    this.#retrying = retry;
    const folders = new Set([...inputs.keys()].map((path) => dirname(path)));
    for (const folder of this.#folders.keys()) if (!folders.has(folder)) this.#unwatch(folder);
    for (const folder of folders) if (!this.#folders.has(folder)) this.#watch(folder);
  }

  close(): void {
    clearInterval(this.#poll);
    clearTimeout(this.#pending);
    for (const folder of this.#folders.keys()) this.#unwatch(folder);
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, (_, name) => {
        if (name === null || this.#inputs.has(join(folder, name))) this.#schedule();
      });
      this.#folders.set(
        folder,
        watcher.on("error", () => this.#unwatch(folder)),
      );
    } catch {
      // The poll still sees this folder's files.
    }
  }

  #unwatch(folder: string): void {
    this.#folders.get(folder)?.close();
    this.#folders.delete(folder);
  }

  #checkStamps(): void {
    if (this.#pending) return;
    const changed = [...this.#inputs].filter(([path, stamp]) => fileStamp(path).stamp !== stamp);
    // No event came for these, so their folders' watches are dead. The next `follow` makes new ones.
    for (const [path] of changed) this.#unwatch(dirname(path));
    if (changed.length > 0 || this.#retrying) this.#schedule();
  }

  #schedule(): void {
    clearTimeout(this.#pending);
    this.#pending = setTimeout(() => {
      this.#pending = undefined;
      this.onChange();
    }, this.debounceMilliseconds);
  }
}
