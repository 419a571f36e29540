/** A C compiler that is installed on this machine. */
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import type { Toolchain } from "./c-program.js";
import { BuildError } from "./files.js";

/** Gives what the tool printed. `debianPackage` is named if the tool is missing. */
export function runTool(tool: string, args: readonly string[], debianPackage: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(tool, args, { cwd: packagePath(), maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const missing = `${tool} is not installed. On Debian: apt-get install ${debianPackage}`;
      reject(new BuildError(error.code === "ENOENT" ? missing : stderr || error.message));
    });
  });
}

export async function installedToolchain(compiler: string, debianPackage: string): Promise<Toolchain> {
  const produce = async (args: readonly string[]): Promise<Uint8Array> => {
    const folder = mkdtempSync(join(tmpdir(), "chipscript-"));
    try {
      await runTool(compiler, [...args, "-o", join(folder, "output")], debianPackage);
      return readFileSync(join(folder, "output"));
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
  return {
    identity: await runTool(compiler, ["--version"], debianPackage),
    jobs: availableParallelism(),
    compile: (flags, inputs) => produce([...flags, "-c", ...inputs.slice(0, 1)]),
    link: (flags, objects) => produce([...objects, ...flags]),
  };
}
