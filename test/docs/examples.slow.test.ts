// Each example's behaviour is tested beside its module. Here, none is left out of the checker.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { Workspace } from "../support/workspace.js";

/** It imports a .wasm file that clang has yet to make. test/system/wasm.test.ts builds it, checks it and runs it. */
const builtElsewhere = "wasm-c";

test("every example passes the checker and compiles", () => {
  const names = readdirSync(packagePath("examples")).filter((name) => name !== builtElsewhere);
  const entries = names.map((name) => packagePath("examples", name, "src", "main.ts"));
  const workspace = new Workspace({ "main.ts": entries.map((path) => `import ${JSON.stringify(path)};`).join("\n") });
  const ids = new Project(workspace.path("main.ts")).build().modules.map(({ id }) => id);
  expect(ids.filter((id) => id.endsWith("src/main.ts"))).toHaveLength(names.length);
});
