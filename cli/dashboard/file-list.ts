import { DeviceFileError, type SimulatedFiles } from "../simulator/files.js";
import type { DeviceFile, DeviceState } from "./protocol.js";

const maxEntries = 200;

/** A folder that cannot be read counts as empty, as all do while the power is off. */
function* walk(files: SimulatedFiles, folder: string): Generator<DeviceFile> {
  try {
    for (const { path, isDirectory, size } of files.list(folder)) {
      yield { path, isDirectory, size, ...(folder === "/" && files.space(path)) };
      if (isDirectory) yield* walk(files, path);
    }
  } catch (error) {
    if (!(error instanceof DeviceFileError)) throw error;
  }
}

/** Each mount, followed by what is in it. */
export function listFiles(files: SimulatedFiles): DeviceState["files"] {
  const entries: DeviceFile[] = [];
  for (const entry of walk(files, "/")) {
    if (entries.length === maxEntries) return { entries, isComplete: false };
    entries.push(entry);
  }
  return { entries, isComplete: true };
}
