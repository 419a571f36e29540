import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This file is one folder below the root in a checkout, and part of a bundle in dist/ once built.
function findPackageRoot(): string {
  let directory = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(directory, "package.json")) && dirname(directory) !== directory) {
    directory = dirname(directory);
  }
  return realpathSync(directory);
}

const packageRoot = findPackageRoot();

/** The absolute path of one of this package's own files, wherever the package is installed. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}
