import { rmSync } from "node:fs";
import { packagePath } from "../../compiler/package-path.js";
import { exists, readText, writeIfChanged } from "./files.js";

/**
 * Makes the file at `path`, unless it was last made from the same inputs. `key` digests them, and is asked again
 * afterwards: a result whose source was edited meanwhile is used once, and not trusted again.
 */
export async function refresh(
  path: string,
  key: () => string,
  make: () => Promise<string | Uint8Array>,
  mode?: number,
): Promise<string> {
  const stamp = path.replace(/^build\//, "build/stamps/");
  const before = key();
  if (exists(path) && exists(stamp) && readText(stamp) === before) return path;
  const content = await make();
  rmSync(packagePath(stamp), { force: true });
  writeIfChanged(path, content, mode);
  if (key() === before) writeIfChanged(stamp, before);
  return path;
}
