// Keeps what today's formats store, for later releases to be tested against: npx tsx test/released/record.ts VERSION
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packagePath } from "../../compiler/package-path.js";
import { createFolder } from "../support/folders.js";
import { spawnDevs } from "../support/process.js";
import { namedFacts, numberedLists } from "./contract.js";

const target = packagePath("test", "released", "versions", process.argv[2] ?? "");
if (!process.argv[2] || existsSync(target)) throw new Error("Name a version that has not been recorded.");

const cwd = createFolder({ "package.json": "{}" });
cpSync(packagePath("test", "released", "program"), join(cwd, "src"), { recursive: true });

async function devs(...args) {
  const { exitCode, stderr } = await spawnDevs(args, { cwd }).ended;
  if (exitCode !== 0) throw new Error(stderr);
}

await devs("init", "--no-install");
await devs("build");
const sim = spawnDevs(["sim", "--port", "0", "--state", "state"], { cwd, env: { DEVS_KEY: "the-key-of-a-fixture" } });
try {
  await sim.waitFor(/listening/);
  await devs("deploy");
  await sim.waitFor(/first done/);
  writeFileSync(join(cwd, "src/edition.ts"), 'export const edition: string = "second";\n');
  await devs("deploy", "--restart");
  await sim.waitFor(/second done/);
} finally {
  await sim.stop("SIGINT");
}

const inFolder = (folder) => readdirSync(join(cwd, folder), { recursive: true }).map((name) => `${folder}/${name}`);
const stored = ["app.bundle", "chipscript.json", ".devs/devices.json", ...inFolder("src"), ...inFolder("state")].filter(
  (name) => statSync(join(cwd, name)).isFile(),
);
const files = Object.fromEntries(stored.map((name) => [name, readFileSync(join(cwd, name)).toString("base64")]));
mkdirSync(target, { recursive: true });
writeFileSync(join(target, "project.json.gz"), gzipSync(JSON.stringify(files), { level: 9 }));
writeFileSync(join(target, "contract.json"), JSON.stringify({ lists: numberedLists(), facts: namedFacts() }, null, 2));
writeFileSync(join(cwd, "wasm.ts"), 'import "./src/gain.as";\n');
await devs("build", "wasm.ts", "--wasm", "wasm");
cpSync(join(cwd, "wasm/src/gain.wasm"), join(target, "gain.wasm"));
rmSync(cwd, { recursive: true });
console.log(`Recorded ${stored.join(", ")}`);
