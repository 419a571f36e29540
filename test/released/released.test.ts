// What each release stored still opens. A folder under versions/ is never changed: record.ts adds the next.
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { expectSuccess } from "../cli/support.js";
import { Workspace } from "../support/workspace.js";
import { namedFacts, numberedLists } from "./contract.js";

const language = '[{"ÉÉN":2,"TWEE":1,"total":3,"size":2},3339444722,"2.236","1.581","1.118",true,"object"]\nled true\n';
const fresh = `${language}setting none\nfile none\n`;
const restored = `${language}setting grüß dich\nfile kept\n`;

describe.each(readdirSync(packagePath("test", "released", "versions")))("release %s", (version) => {
  const read = (name) => readFileSync(packagePath("test", "released", "versions", version, name));

  function storedProject() {
    const files = Object.entries(JSON.parse(gunzipSync(read("project.json.gz"))));
    return new Workspace(Object.fromEntries(files.map(([name, text]) => [name, Buffer.from(text, "base64")])));
  }

  test("its numbers, natives and partitions are as they were", () => {
    const { lists, facts } = JSON.parse(read("contract.json"));
    for (const [name, list] of Object.entries(lists))
      expect(numberedLists()[name].slice(0, list.length), name).toEqual(list);
    const now = namedFacts();
    expect(facts.filter((fact) => !now.includes(fact))).toEqual([]);
  });

  test("its bundle runs, and its source builds", async () => {
    const workspace = storedProject();
    expect(expectSuccess(await workspace.devs(["run", "app.bundle"])).stdout).toBe(`${fresh}first done\n`);
    expect(expectSuccess(await workspace.devs(["run"])).stdout).toBe(`${fresh}second done\n`);
  });

  test("the .wasm file that it wrote still brings its types", async () => {
    const main = `import { amplify } from "./gain.wasm";
      const samples = Float32Array.of(1, -2);
      console.log(amplify("é", samples, 1.5).toUpperCase(), samples);`;
    const workspace = new Workspace({ "main.ts": main, "gain.wasm": read("gain.wasm") });
    expect(expectSuccess(await workspace.devs(["run", "main.ts"])).stdout).toBe("É 2 Float32Array(2) [ 1.5, -3 ]\n");
  });

  test("its device comes back with both programs, its settings, its files and its key", async () => {
    const workspace = storedProject();
    const { sim, url } = await workspace.startSim(["--state", "state"]);
    await sim.waitFor(/second done\n/);
    expectSuccess(await workspace.devs(["rollback"], { DEVS_KEY: "the-key-of-a-fixture" }));
    await sim.waitFor(/first done\n/);
    expect(sim.stdout).toBe(`listening on ${url}\n${restored}second done\n${restored}first done\n`);
  });
});
