import { dirname, extname, join } from "node:path";
import ts from "typescript";
import type { SourceFiles } from "./files.js";
import { findUpwards, isInstalled } from "./paths.js";

/** What the extension or the package's `type` says. Where neither does, a bundler goes by the syntax. */
export function declaredFormat(path: string, files: SourceFiles): "module" | "commonjs" | undefined {
  const extension = extname(path);
  if (extension !== ".js") return extension === ".cjs" ? "commonjs" : "module";
  const directory = findUpwards(dirname(path), "package.json");
  const manifest = directory ? files.read(join(directory, "package.json")) : "{}";
  try {
    return JSON.parse(manifest).type === "module" ? "module" : undefined;
  } catch {
    // The resolver reports a damaged package.json, at the import that needs it.
    return undefined;
  }
}

export function looksLikeCommonJs(path: string, text: string): boolean {
  if (!isInstalled(path) && !/\b(require|exports)\b/.test(text)) return false;
  return (
    !/\b(import|export)\b/.test(text) || !ts.isExternalModule(ts.createSourceFile(path, text, ts.ScriptTarget.Latest))
  );
}
