import { existsSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { isBundle, readBundle } from "../compiler/bundle/index.js";
import { readBytes, type SourceFiles } from "../compiler/project/files.js";
import type { Project } from "../compiler/project/index.js";
import type { UnitCache } from "../compiler/project/module-graph.js";
import { UserError } from "../compiler/user-error.js";
import { boardModule, boardModulePath } from "./boards/module.js";
import { appHeapOf, locateSettings, openBoard } from "./boards.js";

/** Kept warm for callers that run the same few programs again and again. The last used is last. */
const projects = new Map<string, Project>();
const maxWarmProjects = 4;

function requireEntry(entry: string): void {
  if (existsSync(entry)) return;
  throw new UserError(`Cannot find ${entry}. Create it, or name the program's entry file, as in "devs run hello.ts".`);
}

/** A program, to be built for `board` or else for its project's. The compiler is loaded only now. */
export async function createProject(
  entry: string,
  { board, units }: { board?: string; units?: UnitCache } = {},
): Promise<Project> {
  const { Project } = await import("../compiler/project/index.js");
  const source = await openBoard(dirname(entry), board);
  const moduleText = (files: SourceFiles): string => boardModule(source((path) => files.read(path)));
  const boardHeap = (files: SourceFiles): number => appHeapOf(source((path) => files.read(path)));
  return new Project(entry, { units, substitutes: new Map([[boardModulePath, moduleText]]), boardHeap });
}

/** The same, but perhaps one that has been built before. */
export async function openProject(entry: string, board?: string): Promise<Project> {
  requireEntry(entry);
  const key = JSON.stringify([resolve(entry), board, locateSettings(dirname(entry))]);
  const project = projects.get(key) ?? (await createProject(entry, { board }));
  projects.delete(key);
  projects.set(key, project);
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

export async function loadProgram(entry: string, check: boolean, board?: string, heap?: number): Promise<Uint8Array> {
  return readIfBundle(entry) ?? (await openProject(entry, board)).build({ check, heap }).bundle;
}
