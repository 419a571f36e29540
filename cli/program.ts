import { existsSync } from "node:fs";
import { extname, resolve } from "node:path";
import { isBundle, readBundle } from "../compiler/bundle/index.js";
import { readBytes } from "../compiler/project/files.js";
import type { Project } from "../compiler/project/index.js";
import { UserError } from "../compiler/user-error.js";

/** Kept warm for callers that run the same few programs again and again. The last used is last. */
const projects = new Map<string, Project>();
const maxWarmProjects = 4;

function requireEntry(entry: string): void {
  if (existsSync(entry)) return;
  throw new UserError(`Cannot find ${entry}. Create it, or name the program's entry file, as in "devs run hello.ts".`);
}

/** The compiler is loaded only now, so that running a bundle does without it. */
export async function openProject(entry: string): Promise<Project> {
  requireEntry(entry);
  const { Project } = await import("../compiler/project/index.js");
  const path = resolve(entry);
  const project = projects.get(path) ?? new Project(path);
  projects.delete(path);
  projects.set(path, project);
  const [oldest] = projects.keys();
  if (oldest && projects.size > maxWarmProjects) projects.delete(oldest);
  return project;
}

/** The bundle in the file, or undefined if the file is a source to build. */
export function readIfBundle(entry: string): Uint8Array | undefined {
  requireEntry(entry);
  if (/^\.([cm]?[jt]s|json)$/.test(extname(entry))) return undefined;
  const bytes = readBytes(resolve(entry));
  if (!isBundle(bytes) && extname(entry) !== ".bundle") return undefined;
  readBundle(bytes);
  return bytes;
}

export async function loadProgram(entry: string, check: boolean): Promise<Uint8Array> {
  return readIfBundle(entry) ?? (await openProject(entry)).build({ check }).bundle;
}
