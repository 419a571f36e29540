import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { packagePath } from "../../compiler/package-path.js";
import { writeFileWhole } from "../write-file.js";

const keptMs = 30 * 24 * 3600 * 1000;

/** A cache file is one line that lists the uses it has seen, then V8's data. */
interface Cache {
  readonly uses: readonly string[];
  readonly data?: Buffer;
}

/** Beside the package if it may be written to, and otherwise in the user's own folder: a cache is code, so never /tmp. */
function cachePaths(name: string): string[] {
  const userCaches = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
  const file = `${name}-${process.version}-${process.arch}.v8`;
  return [packagePath("build", "code-cache", file), join(userCaches, "chipscript", file)];
}

function readCache(paths: readonly string[]): Cache {
  for (const path of paths) {
    try {
      const bytes = readFileSync(path);
      const end = bytes.indexOf("\n");
      return { uses: bytes.toString("latin1", 0, end).trimEnd().split(" "), data: bytes.subarray(end + 1) };
    } catch {
      // There is none here yet.
    }
  }
  return { uses: [] };
}

/** Each version of Chipscript or Node leaves megabytes. One that is still in use is simply made again. */
function removeOldCaches(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".v8"))) {
    const path = join(folder, name);
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > keptMs) rmSync(path, { force: true });
  }
}

function writeCache(paths: readonly string[], uses: readonly string[], data: Buffer): void {
  const line = uses.join(" ");
  // V8 copies data that is not aligned.
  const header = Buffer.from(`${line.padEnd(line.length | 7)}\n`, "latin1");
  for (const path of paths) {
    try {
      writeFileWhole(path, Buffer.concat([header, data]));
      removeOldCaches(dirname(path));
      return;
    } catch {
      // Without a cache, the next start is only slower.
    }
  }
}

/** TypeScript is megabytes long, so this avoids every copy that it can: ASCII needs no decoding, and stays outside V8's heap. */
function readAsFunction(path: string): string {
  const [head, tail] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
    let length = bytes.write(head);
    length += readSync(file, bytes, length, size, 0);
    length += bytes.write(tail, length);
    return bytes.toString(isAscii(bytes) ? "latin1" : "utf8", 0, length);
  } finally {
    closeSync(file);
  }
}

/** A word for the kind of work that this process does, and so for the functions that it compiles. */
function currentUse(): string {
  const [command = "", ...rest] = process.argv.slice(2);
  const traits = rest.flatMap((word) => /^--(?:help|no-check)$|\.bundle$/.exec(word) ?? []);
  return [/^[a-z]+$/.test(command) ? command : "other", ...traits].join("");
}

/**
 * Loads a large CommonJS file with the bytecode that V8 made of it in earlier runs. V8 compiles a function at its first
 * call, so the cache is saved at exit, and again whenever a new kind of use may have added to it. V8 only compares the
 * source's length, so `name` must change whenever the source does.
 */
export function requireCached(path: string, name: string): unknown {
  const paths = cachePaths(name);
  const cache = readCache(paths);
  const script = new Script(readAsFunction(path), { filename: path, cachedData: cache.data });
  const uses = script.cachedDataRejected ? [] : cache.uses;
  const use = currentUse();
  if (!uses.includes(use)) {
    process.once("exit", (code) => {
      if (code === 0) writeCache(paths, [...uses, use], script.createCachedData());
    });
  }
  const module = { exports: {} };
  script.runInThisContext()(module.exports, createRequire(path), module, path, dirname(path));
  return module.exports;
}
