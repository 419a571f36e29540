/** Keeps builds that run at the same time out of each other's way. */
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../compiler/package-path.js";

const retryMs = 100;
/** After this long, the process number in a lock may well belong to something else. */
const longestBuildMs = 10 * 60_000;

function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function isAbandoned(path: string): boolean {
  try {
    if (Date.now() - statSync(path).mtimeMs > longestBuildMs) return true;
    const holder = Number(readFileSync(path, "utf8"));
    if (holder > 0) process.kill(holder, 0);
    return false;
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

function tryLock(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    if (isAbandoned(path)) rmSync(path, { force: true });
    return false;
  }
}

export async function withLock<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  mkdirSync(packagePath("build/locks"), { recursive: true });
  const path = packagePath("build/locks", name);
  while (!tryLock(path)) await sleep(retryMs);
  try {
    return await work();
  } finally {
    rmSync(path, { force: true });
  }
}
