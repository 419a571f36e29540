import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { errorsIn, moduleIds, outputOf, projectOf } from "./support.js";

const importing = (specifier: string) => ({ "main.ts": `import ${JSON.stringify(specifier)};` });

function installed(manifest: object, ...names: string[]) {
  const files = names.map((name) => [`node_modules/pkg/${name}`, "globalThis.loaded = true;"]);
  return { "node_modules/pkg/package.json": JSON.stringify(manifest), ...Object.fromEntries(files) };
}

describe("a relative import", () => {
  test.each([
    ["./a", ["a.ts", "a.js"], "a.ts"],
    ["./a", ["a.js"], "a.js"],
    ["./a.js", ["a.ts"], "a.ts"],
    ["./a.js", ["a.js"], "a.js"],
    ["./a.mjs", ["a.mts"], "a.mts"],
    ["./a.ts", ["a.ts"], "a.ts"],
    ["./a", ["a/index.ts"], "a/index.ts"],
    ["./a", ["a.ts", "a/index.ts"], "a.ts"],
    ["./a/", ["a.ts", "a/index.ts"], "a/index.ts"],
    ["./a.service", ["a.service.ts"], "a.service.ts"],
    ["./dé jà/vu #1", ["dé jà/vu #1.ts"], "dé jà/vu #1.ts"],
  ])("%s among %j is %s", (specifier, names, expected) => {
    const files = Object.fromEntries(names.map((name) => [name, "console.log(1);"]));
    expect(moduleIds({ ...files, ...importing(specifier) })).toEqual(["main.ts", expected]);
  });

  test("of types alone adds no module", () => {
    const files = { "main.ts": 'import { T } from "./t"; const t: T = 1;', "t.d.ts": "export type T = number;" };
    expect(moduleIds(files)).toEqual(["main.ts"]);
  });

  test("that is missing is an error at its line", () => {
    expect(errorsIn({ "main.ts": '\nimport "./gone";' })).toEqual([
      expect.stringMatching(/^main.ts:2:\d+ .*"\.\/gone"/),
    ]);
  });

  test("of another kind of file is refused", () => {
    expect(errorsIn({ ...importing("./a.css"), "a.css": "" })[0]).toContain("only TypeScript, JavaScript and JSON");
  });

  test("of a name that is not exported is an error without the checker too", () => {
    const files = {
      "main.ts": 'import { a, b } from "./all";\nconsole.log(a, b);',
      "all.ts": 'export * from "./a"; export * from "./all";',
      "a.ts": "export const a = 1;",
    };
    expect(errorsIn(files, { check: false })).toEqual([
      expect.stringContaining('main.ts:1:13 all.ts has no export named "b"'),
    ]);
  });
});

describe("a package", () => {
  test.each([
    ["nothing", {}, "index.js"],
    ["main", { main: "a" }, "a.js"],
    ["module over main", { main: "a.js", module: "b.js" }, "b.js"],
    ["browser over module", { module: "a.js", browser: "b.js" }, "b.js"],
    ["a browser map", { main: "a.js", browser: { "./a.js": "./b.js" } }, "b.js"],
    ["exports over main", { main: "a.js", exports: "./b.js" }, "b.js"],
    ["the import condition", { exports: { node: "./a.js", require: "./a.js", import: "./b.js" } }, "b.js"],
    ["our own condition", { exports: { chipscript: "./b.js", default: "./a.js" } }, "b.js"],
  ])("with %s", (_, manifest, expected) => {
    const files = installed(manifest, "index.js", "a.js", "a.ts", "b.js");
    expect(moduleIds({ ...files, ...importing("pkg") })).toEqual(["main.ts", `node_modules/pkg/${expected}`]);
  });

  test("exports subpaths by pattern, and hides the rest", () => {
    const files = installed({ exports: { "./parts/*": "./lib/*.js" } }, "lib/a.js");
    expect(moduleIds({ ...files, ...importing("pkg/parts/a") })[1]).toBe("node_modules/pkg/lib/a.js");
    expect(errorsIn({ ...files, ...importing("pkg/lib/a.js") })[0]).toContain("is not exported");
  });

  test("that is missing says how to install it", () => {
    expect(errorsIn(importing("@scope/pkg/deep"))[0]).toContain('"npm install @scope/pkg"');
  });

  test("in CommonJS requires its files, its JSON and what its browser field blanks out", async () => {
    const files = {
      "main.ts": 'import pkg, { sum } from "pkg"; console.log(sum, pkg.fs);',
      "node_modules/pkg/package.json": '{"browser": {"fs": false}}',
      "node_modules/pkg/index.js": 'exports.sum = require("./a") + require("./b.json").b; exports.fs = require("fs");',
      "node_modules/pkg/a.js": "// Nothing to import or export.\nmodule.exports = 1;",
      "node_modules/pkg/b.json": '{"b": 2}',
    };
    expect(await outputOf(files)).toBe("3 {}\n");
  });

  test("with module syntax is a module whatever its type", async () => {
    const files = {
      "main.ts": 'import a from "pkg"; console.log(a);',
      "node_modules/pkg/index.js": "export default 7;",
    };
    expect(await outputOf(files)).toBe("7\n");
  });

  test("may stand in for one of Node's modules", () => {
    expect(moduleIds({ ...importing("events"), "node_modules/events/index.js": "" })[1]).toBe(
      "node_modules/events/index.js",
    );
  });
});

describe("tsconfig.json's paths", () => {
  const main = { "src/main.ts": 'import "@lib/deep/a"; import "exact";' };

  test("choose the longest prefix, and the first target that exists", () => {
    const paths = { "@lib/*": ["./wrong/*"], "@lib/deep/*": ["./none/*", "./right/*"], exact: ["./exact.ts"] };
    const files = { "wrong/deep/a.ts": "", "right/a.ts": "", "exact.ts": "" };
    const config = { "tsconfig.json": JSON.stringify({ compilerOptions: { paths } }) };
    expect(moduleIds({ ...main, ...files, ...config }, "src/main.ts")).toEqual([
      "src/main.ts",
      "right/a.ts",
      "exact.ts",
    ]);
  });

  test("are inherited, with baseUrl", () => {
    const files = {
      "tsconfig.json": '{ "extends": "./config/base.json", /* a comment */ }',
      "config/base.json": '{ "compilerOptions": { "baseUrl": "../lib", "paths": { "@lib/*": ["*"] } } }',
      "lib/deep/a.ts": "",
      "lib/exact.ts": "",
    };
    expect(moduleIds({ ...main, ...files }, "src/main.ts")).toEqual(["src/main.ts", "lib/deep/a.ts", "lib/exact.ts"]);
    expect(errorsIn({ ...main, ...files }, { entry: "src/main.ts" })).toEqual([]);
  });
});

describe("modules that are not the project's", () => {
  test("chipscript/gpio needs no install", () => {
    expect(moduleIds(importing("chipscript/gpio"))[1]).toMatch(/^chipscript:modules\/gpio/);
  });

  test.each(["chipscript/gpoi", "chipscript", "chipscript/../system/main"])(
    "%s lists those that exist",
    (specifier) => {
      expect(errorsIn(importing(specifier))[0]).toMatch(/The modules are .*chipscript\/gpio/);
    },
  );

  test.each([
    ["node:events", "mitt"],
    ["buffer", "Uint8Array"],
    ["timers/promises", "setTimeout"],
    ["node:url", "globals URL"],
    ["node:https", "global fetch"],
    ["node:dgram", "TCP, TLS, UDP"],
    ["node:child_process", "chipscript/gpio"],
  ])("%s is refused with what to use instead", (specifier, advice) => {
    const [error] = errorsIn(importing(specifier));
    expect(error).toMatch(/^main.ts:1:\d+ .*Node's own modules/);
    expect(error).toContain(advice);
  });
});

test("the same source gives the same bytes, wherever it and its packages lie", () => {
  const source = { "app/package.json": "{}", "app/src/main.ts": 'import "pkg"; import "chipscript/gpio";' };
  const pkg = installed({}, "index.js");
  const hoisted = projectOf({ ...source, ...pkg }, "app/src/main.ts").project.build();
  const linked = projectOf(source, "app/src/main.ts");
  symlinkSync(new Workspace(pkg).path("node_modules"), linked.workspace.path("app/node_modules"), "junction");
  expect(linked.project.build().bundle).toEqual(hoisted.bundle);
  expect(hoisted.modules.map(({ id }) => id).slice(0, 2)).toEqual(["src/main.ts", "node_modules/pkg/index.js"]);
});

test("two copies of a package stay apart", async () => {
  const files = {
    "app/package.json": "{}",
    "app/main.ts": 'import a from "pkg"; import b from "other"; console.log(a, b);',
    "app/node_modules/pkg/index.js": "export default 1;",
    "node_modules/pkg/index.js": "export default 2;",
    "node_modules/other/index.js": 'export { default } from "pkg";',
  };
  expect(await outputOf(files, { entry: "app/main.ts" })).toBe("1 2\n");
});
