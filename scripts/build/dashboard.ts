import { basename } from "node:path";
import { buildSync } from "esbuild";
import { packagePath } from "../../compiler/package-path.js";

/** The dashboard's page, by its paths in dist/, and the sources that went into it. */
export function bundleDashboardPage(): { files: Record<string, string>; inputs: string[] } {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: packagePath(),
    entryPoints: ["index.html", "main.ts", "style.css"].map((name) => `cli/dashboard/page/${name}`),
    loader: { ".html": "copy" },
    bundle: true,
    format: "esm",
    minify: true,
    outdir: "dist/dashboard",
    logLevel: "error",
    metafile: true,
    write: false,
  });
  return {
    files: Object.fromEntries(outputFiles.map(({ path, text }) => [`dashboard/${basename(path)}`, text])),
    inputs: Object.keys(metafile.inputs),
  };
}
