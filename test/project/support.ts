import { run } from "../../cli/tools.js";
import { type BuildError, Project } from "../../compiler/project/index.js";
import { locate } from "../../compiler/project/problems.js";
import type { Files } from "../support/folders.js";
import { Workspace } from "../support/workspace.js";

export function projectOf(files: Files, entry = "main.ts") {
  const workspace = new Workspace(files);
  return { workspace, project: new Project(workspace.path(entry)) };
}

export function moduleIds(files: Files, entry = "main.ts") {
  return projectOf(files, entry)
    .project.build({ check: false })
    .modules.map(({ id }) => id);
}

/** Each error of a build as "file:line:column message", or none. */
export function errorsOf(project: Project, check = true): string[] {
  try {
    project.build({ check });
    return [];
  } catch (error) {
    const { problems, message } = error as BuildError;
    if (!problems) return [message];
    return problems.map(({ place, message }) => {
      if (!place) return message;
      const { line, column } = locate(place);
      return `${place.path.split(/[\\/]/).at(-1)}:${line}:${column} ${message}`;
    });
  }
}

export function errorsIn(files: Files, { entry = "main.ts", check = true } = {}) {
  return errorsOf(projectOf(files, entry).project, check);
}

export async function outputOf(files: Files, { entry = "main.ts", check = false } = {}) {
  const { stdout, stderr } = await run(new Workspace(files).path(entry), { check });
  return stdout + stderr;
}
