// Writes the typings, and dist/: the command and the Node API, each as one bundle behind a launcher that gives it V8's code cache.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { type BuildOptions, buildSync, version as esbuildVersion, transformSync } from "esbuild";
import ts from "typescript";
import { writeFileWhole } from "../cli/write-file.js";
import { packagePath } from "../compiler/package-path.js";
import { bundleDashboardPage } from "./build/dashboard.js";
import { generateTypings } from "./generate/typings.js";

const bundledPackages = new Set(["node_modules/typescript"]);
const typescriptName = `typescript-${ts.version}-${esbuildVersion}`;

const commonJs: BuildOptions = {
  format: "cjs",
  define: { "import.meta.url": "importMetaUrl", TYPESCRIPT_NAME: JSON.stringify(typescriptName) },
  banner: { js: '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  // A script that was loaded from a code cache cannot call import().
  supported: { "dynamic-import": false },
};

function notePackages(inputs: readonly string[]): void {
  for (const input of inputs) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
}

function bundle(entry: string, options: BuildOptions): string {
  const { outputFiles, metafile } = buildSync({
    ...options,
    absWorkingDir: packagePath(),
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    target: "node20",
    // It has a native part, so it is installed beside us.
    external: ["serialport"],
    // The main file of jsonc-parser hides its imports from a bundler.
    alias: { typescript: "./cli/startup/typescript.ts", "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    // Without comments the text is ASCII, which loads faster. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: "error",
    metafile: true,
    write: false,
  });
  notePackages(Object.keys(metafile.inputs));
  return outputFiles.map(({ text }) => text).join("");
}

/** The bundle and its launcher, both with the bundle's hash as BUNDLE_HASH. */
function bundleWithLauncher(entry: string, launcher: string, launcherOptions: BuildOptions): [string, string] {
  const bundled = bundle(entry, commonJs);
  const hash = createHash("sha256").update(bundled).update(typescriptName).digest("hex").slice(0, 16);
  const withHash = (text: string): string => text.replaceAll("BUNDLE_HASH", JSON.stringify(hash));
  return [withHash(bundled), withHash(bundle(launcher, launcherOptions))];
}

function licenceOf(folder: string): string {
  const file = readdirSync(packagePath(folder)).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} is bundled into dist/, and has no licence file to go with it`);
  return `# ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(packagePath(folder, file), "utf8").trim()}\n`;
}

/** A third of the size loads sooner, and leaves the package with no dependency to install. */
function writeTypeScript(): void {
  const path = packagePath("dist", "lib", `${typescriptName}.cjs`);
  if (existsSync(path)) return;
  const source = readFileSync(packagePath("node_modules", "typescript", "lib", "typescript.js"), "utf8");
  writeFileWhole(path, transformSync(source, { minify: true, target: "node20", lineLimit: 200 }).code);
}

generateTypings();
writeTypeScript();
const [main, mainLauncher] = bundleWithLauncher("cli/main.ts", "cli/startup/devs.ts", commonJs);
const [tools, toolsLauncher] = bundleWithLauncher("cli/tools.ts", "cli/startup/tools.ts", { format: "esm" });
const dashboard = bundleDashboardPage();
notePackages(dashboard.inputs);
const outputs = {
  ...dashboard.files,
  "lib/main.cjs": main,
  "lib/tools.cjs": tools,
  "devs.cjs": mainLauncher,
  "tools.js": toolsLauncher,
  "tools.d.ts": ts.transpileDeclaration(readFileSync(packagePath("cli", "tools.ts"), "utf8"), {}).outputText,
  "client.js": bundle("cli/client.ts", { format: "esm" }),
  "client.d.ts": ts.transpileDeclaration(readFileSync(packagePath("cli", "client.ts"), "utf8"), {}).outputText,
  "THIRD-PARTY-LICENSES.md": [...bundledPackages].sort().map(licenceOf).join("\n"),
};
for (const [name, text] of Object.entries(outputs)) {
  writeFileWhole(packagePath("dist", name), text, text.startsWith("#!") ? 0o755 : undefined);
}
