import { join } from "node:path";
import { fileError } from "../compiler/project/files.js";
import { writeFileWhole } from "./write-file.js";

export function inDevsFolder(root: string, name: string): string {
  return join(root, ".devs", name);
}

/** The folder ignores itself, so that its keys stay out of git whatever the project's .gitignore says. */
export function writeToDevsFolder(root: string, name: string, data: string | Uint8Array): void {
  try {
    writeFileWhole(inDevsFolder(root, ".gitignore"), "*\n");
    writeFileWhole(inDevsFolder(root, name), data, 0o600);
  } catch (error) {
    throw fileError("write", inDevsFolder(root, name), error);
  }
}
