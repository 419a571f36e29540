// Installs the dependencies if any is missing or outdated. It is JavaScript, because it runs before there are any.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

const { dependencies = {}, devDependencies } = readJson("package.json");
const { packages } = readJson("package-lock.json");

/** @type {(name: string) => boolean} */
function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  return (
    existsSync(new URL(manifest, root)) && readJson(manifest).version === packages[`node_modules/${name}`]?.version
  );
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies");
  // Without scripts, because our own `prepare` is what may have called us. Stdout is left to `npm pack --json`.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  process.exit(status ?? 1);
}
