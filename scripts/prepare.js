// npm runs this before it packs a checkout, and whenever a project links to the package. An installed copy is built already.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

if (existsSync(new URL("build.ts", import.meta.url))) {
  // Stdout is left to `npm pack --json`.
  const { status } = spawnSync("npm run --silent build", { shell: true, stdio: ["ignore", 2, 2] });
  process.exit(status ?? 1);
}
