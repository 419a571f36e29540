import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";

export const peersFolder = packagePath("test", "bench", "peers");

/** Installs the peers' package if need be, and gives a `require` for what is in it. */
export function installPeers(): NodeJS.Require {
  if (!existsSync(join(peersFolder, "node_modules"))) {
    execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: peersFolder, stdio: ["ignore", 2, 2] });
  }
  return createRequire(join(peersFolder, "package.json"));
}
