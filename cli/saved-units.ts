import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { UnitCache } from "../compiler/project/module-graph.js";
import { findProjectRoot } from "../compiler/project/paths.js";
import { inDevsFolder, writeToDevsFolder } from "./devs-folder.js";

/** Filled in by the package's build. Run from source, the compiler may change at any time, so nothing is saved. */
declare const BUNDLE_HASH: string | undefined;
const compilerHash = typeof BUNDLE_HASH === "string" ? BUNDLE_HASH : undefined;

const fileName = "units.cache";
const sealSize = 32;

/** Starts the file, and so refuses at once one that is damaged and one from another compiler. */
function seal(data: Uint8Array): Buffer {
  return createHash("sha256").update(`${compilerHash}`).update(data).digest();
}

/** The units that the project's last deploy compiled, so that the next compiles only what has changed. */
export function loadUnits(entry: string): UnitCache {
  try {
    const bytes = readFileSync(inDevsFolder(findProjectRoot(dirname(entry)), fileName));
    const data = bytes.subarray(sealSize);
    if (seal(data).equals(bytes.subarray(0, sealSize))) return deserialize(data);
  } catch {
    // Without them, everything is compiled.
  }
  return new Map();
}

export function saveUnits(entry: string, units: UnitCache): void {
  if (!compilerHash) return;
  const data = serialize(units);
  try {
    writeToDevsFolder(findProjectRoot(dirname(entry)), fileName, Buffer.concat([seal(data), data]));
  } catch {
    // A project that cannot be written to can still be deployed.
  }
}
