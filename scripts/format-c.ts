// Formats every C file that git does not ignore. With --check, it changes nothing and fails if one is not formatted.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { packagePath } from "../compiler/package-path.js";

const cwd = packagePath();
const listing = execFileSync("git", ["ls-files", "-co", "--exclude-standard", "-z", "*.c", "*.h", "*.inc"], {
  cwd,
  encoding: "utf8",
});
const files = listing.split("\0").filter((file) => file !== "" && existsSync(packagePath(file)));
const mode = process.argv.includes("--check") ? ["--dry-run", "--Werror"] : ["-i"];
const clangFormat = packagePath("node_modules", "@wasm-fmt", "clang-format", "clang-format-cli.cjs");
process.exitCode = spawnSync(process.execPath, [clangFormat, ...mode, ...files], { cwd, stdio: "inherit" }).status ?? 1;
