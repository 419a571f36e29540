/** The ESP-IDF to build with: the user's own, or else Espressif's Docker image. */
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import spawn from "cross-spawn";
import { UserError } from "../../compiler/user-error.js";

/** The least that firmware/main/idf_component.yml allows. Its later patches serve too. */
export const sdkVersion = "5.5.3";
export const dockerImage = `espressif/idf:v${sdkVersion}`;

export interface Sdk {
  /** For messages, and to keep one SDK's build folder from another's. */
  readonly name: string;
  /** The command that runs idf.py in `folder`, which is also its working folder. */
  command(folder: string): readonly [string, ...string[]];
  readonly env?: NodeJS.ProcessEnv;
}

const isWindows = process.platform === "win32";

function versionAt(path: string): number[] | undefined {
  const file = join(path, "tools", "cmake", "version.cmake");
  if (!existsSync(file)) return undefined;
  return [...readFileSync(file, "utf8").matchAll(/IDF_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)\)/g)].map(([, n]) =>
    Number(n),
  );
}

/** Or else why there is none. */
function installedSdk(): Sdk | string {
  const { IDF_PATH, IDF_PYTHON_ENV_PATH } = process.env;
  const path = resolve(IDF_PATH || join(homedir(), "esp", "esp-idf"));
  const version = versionAt(path);
  if (!version) return IDF_PATH ? `IDF_PATH is ${path}, and there is no ESP-IDF there` : "IDF_PATH is not set";
  const [major, minor, patch = 0] = sdkVersion.split(".").map(Number);
  const name = `ESP-IDF ${version.join(".")} at ${path}`;
  if (version[0] !== major || version[1] !== minor || (version[2] ?? 0) < patch) return `it cannot use the ${name}`;
  const script = join(path, "tools", "idf.py");
  if (IDF_PATH && IDF_PYTHON_ENV_PATH) {
    const python = join(IDF_PYTHON_ENV_PATH, ...(isWindows ? ["Scripts", "python.exe"] : ["bin", "python"]));
    return { name, command: () => [python, script] };
  }
  if (isWindows) return `the ${name} works only in its own command prompt`;
  // Spares the user the sourcing of export.sh.
  const inItsShell = '. "$IDF_PATH/export.sh" >/dev/null && exec python "$0" "$@"';
  return { name, command: () => ["bash", "-c", inItsShell, script], env: { IDF_PATH: path } };
}

function dockerSdk(): Sdk | string {
  const { error, status, stdout } = spawn.sync("docker", ["info", "--format", "{{.SecurityOptions}}"]);
  if (error) return "Docker is not installed";
  if (status !== 0) return 'Docker does not answer "docker info"';
  // Otherwise root would own what the build writes. Under rootless Docker, root in the container is the user.
  const mapsUser = process.platform === "linux" && !stdout.includes("rootless");
  const user = mapsUser ? ["--user", `${process.getuid?.()}:${process.getgid?.()}`] : [];
  const environment = ["--env", "HOME=/tmp", "--env", "IDF_GIT_SAFE_DIR=/opt/esp/idf"];
  return {
    name: `the Docker image ${dockerImage}`,
    command: (folder) => {
      // The option is a row of CSV.
      const mount = `type=bind,"source=${folder.replaceAll('"', '""')}",target=/project`;
      const place = ["--mount", mount, "--workdir", "/project"];
      return ["docker", "run", "--rm", "--init", ...user, ...environment, ...place, dockerImage, "idf.py"];
    },
  };
}

export function findSdk({ docker = false }: { readonly docker?: boolean }): Sdk {
  const reasons: string[] = [];
  for (const find of docker ? [dockerSdk] : [installedSdk, dockerSdk]) {
    const found = find();
    if (typeof found !== "string") return found;
    reasons.push(found);
  }
  const guide = `https://docs.espressif.com/projects/esp-idf/en/v${sdkVersion}/esp32s2/get-started/`;
  throw new UserError(
    [
      `The firmware needs ESP-IDF ${sdkVersion} or a later patch of it, but ${reasons.join(", and ")}. Do one of these:`,
      `  - Install and start Docker. This command then fetches ${dockerImage} by itself.`,
      `  - Install ESP-IDF for the esp32s2, and set IDF_PATH: ${guide}`,
    ].join("\n"),
  );
}

/** Runs idf.py, whose output goes to stderr. */
export function runSdk(sdk: Sdk, folder: string, args: readonly string[]): void {
  const [command, ...leading] = sdk.command(folder);
  const { error, status } = spawn.sync(command, [...leading, ...args], {
    cwd: folder,
    env: { ...process.env, ...sdk.env, IDF_TARGET: "esp32s2" },
    stdio: ["ignore", 2, 2],
  });
  if (error) throw new UserError(`Cannot run ${command} for ${sdk.name}: ${error.message}.`);
  if (status !== 0) throw new UserError(`The firmware did not build with ${sdk.name}. Its output above says why.`);
}
