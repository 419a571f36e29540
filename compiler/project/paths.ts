import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

export function isInside(directory: string, path: string): boolean {
  const route = relative(directory, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** A path as the user would type it from the current folder. */
export function displayPath(path: string): string {
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** The nearest folder, from `start` upwards, that holds one of `names`. */
export function findUpwards(start: string, ...names: string[]): string | undefined {
  for (let directory = start; ; directory = dirname(directory)) {
    if (names.some((name) => existsSync(join(directory, name)))) return directory;
    if (dirname(directory) === directory) return undefined;
  }
}

/** The root of the project that holds `directory`. With no project around it, that is the folder itself. */
export function findProjectRoot(directory: string): string {
  return findUpwards(directory, "package.json", "tsconfig.json") ?? directory;
}
