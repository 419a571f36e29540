// A `ts` block is a module for the device, and a `js` block one for Node. A first line such as `// label.ts` names its file.
import { mkdirSync, symlinkSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { Workspace } from "../support/workspace.js";
import { errorsOf } from "../typings/program.js";
import { pages } from "./pages.js";

function samplesIn(language, extension) {
  const samples = pages.flatMap(({ path, tokens }) =>
    tokens
      .filter(({ type, lang }) => type === "code" && lang === language)
      .map(({ text }, index) => {
        const name = /^\/\/ ([\w./-]+\.[jt]s)\n/.exec(text)?.[1] ?? `sample-${index + 1}.${extension}`;
        return [`${path}/${name}`, text];
      }),
  );
  const files = Object.fromEntries(samples);
  expect(Object.keys(files), "two samples of a page have one name").toHaveLength(samples.length);
  expect(samples).not.toHaveLength(0);
  return files;
}

// One import from DeviceScript changes how a whole program is checked, so that page is a program of its own.
test.each([
  ["the device", false],
  ["DeviceScript's layers", true],
])("every sample for %s passes the checker and compiles", (_, isDeviceScript) => {
  const files = samplesIn("ts", "ts");
  const modules = Object.keys(files).filter(
    (name) => !name.endsWith(".d.ts") && name.startsWith("docs/from-devicescript.md/") === isDeviceScript,
  );
  expect(modules).not.toHaveLength(0);
  const main = modules.map((name) => `import "./${name.replace(/\.as\.ts$/, ".as")}";`).join("\n");
  const workspace = new Workspace({ ...files, "main.ts": main });
  const built = new Project(workspace.path("main.ts")).build();
  expect(built.modules.length).toBeGreaterThan(modules.length);
});

test("every sample for Node passes the checker, against the package's typings", () => {
  const files = samplesIn("js", "mjs");
  const workspace = new Workspace(files);
  mkdirSync(workspace.path("node_modules"));
  symlinkSync(packagePath(), workspace.path("node_modules/chipscript"), "junction");
  const program = ts.createProgram(
    Object.keys(files).map((name) => workspace.path(name)),
    {
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2023.d.ts"],
      types: ["node"],
      typeRoots: [packagePath("node_modules", "@types")],
      allowJs: true,
      checkJs: true,
      noImplicitAny: false,
      skipLibCheck: true,
      noEmit: true,
    },
  );
  expect(errorsOf(program)).toEqual([]);
});
