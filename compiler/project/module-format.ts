import { dirname, extname, join } from "node:path";
import ts from "typescript";
import type { SourceFiles } from "./files.js";
import { findUpwards, isInstalled } from "./paths.js";

function isInModulePackage(path: string, files: SourceFiles): boolean {
  const directory = findUpwards(dirname(path), "package.json");
  if (!directory) return false;
  const manifest = join(directory, "package.json");
  return ts.parseConfigFileTextToJson(manifest, files.read(manifest)).config?.type === "module";
}

/** A bundler's rule: the extension decides, then the package's `type`, then the syntax. */
export function isCommonJs(path: string, text: string, files: SourceFiles): boolean {
  const extension = extname(path);
  if (extension !== ".js") return extension === ".cjs";
  if (
    /\b(import|export)\b/.test(text) &&
    ts.isExternalModule(ts.createSourceFile(path, text, ts.ScriptTarget.Latest))
  ) {
    return false;
  }
  return (isInstalled(path) || /\b(require|exports)\b/.test(text)) && !isInModulePackage(path, files);
}
