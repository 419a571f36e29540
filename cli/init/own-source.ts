/** Where this copy of the package came from, as a dependency of another project. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import { withForwardSlashes } from "../../compiler/project/paths.js";

/** What the project that installed us asked for. npx keeps such a project too. */
function askedFor(host: string): unknown {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(host, "package.json"), "utf8"));
    return devDependencies?.chipscript ?? dependencies?.chipscript;
  } catch {
    return undefined;
  }
}

function local(path: string): string {
  return `file:${withForwardSlashes(path)}`;
}

/** A checkout, a global install, and a copy whose tarball is gone are each named by their own folder. */
export function ownSource(folder = resolve(packagePath())): string {
  if (basename(dirname(folder)) !== "node_modules") return local(folder);
  const host = dirname(dirname(folder));
  const source = askedFor(host);
  if (typeof source !== "string") return local(folder);
  if (!source.startsWith("file:")) return source;
  const path = resolve(host, source.slice("file:".length));
  return local(existsSync(path) ? path : folder);
}
