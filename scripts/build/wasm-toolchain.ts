/** Clang for wasm32, itself running as wasm, so that the simulator builds with nothing but Node. */
import { mkdirSync } from "node:fs";
import type { Tree } from "@yowasp/clang";
import { packagePath } from "../../compiler/package-path.js";
import type { Toolchain } from "./c-program.js";
import { BuildError, exists, readBytes, readText } from "./files.js";
import { installedToolchain, runTool } from "./installed-toolchain.js";

/** While this file exists, the machine's own clang and lld do the work, several times as fast. */
const installedClangSwitch = "build/use-installed-clang";
const sysroot = "build/objects/sysroot";

function treeOf(paths: readonly string[]): Tree {
  const root: Tree = {};
  for (const path of paths) {
    const folders = path.split("/");
    const name = folders.pop() ?? path;
    let parent = root;
    for (const folder of folders) {
      parent[folder] ??= {};
      parent = parent[folder] as Tree;
    }
    parent[name] = readBytes(path);
  }
  return root;
}

async function clang(flags: readonly string[], inputs: readonly string[]): Promise<Uint8Array> {
  // Loaded only now: it takes seconds, and most builds compile no C.
  const { commands, Exit } = await import("@yowasp/clang");
  const messages: Buffer[] = [];
  const keep = (bytes: Uint8Array | null): void => {
    if (bytes) messages.push(Buffer.from(bytes));
  };
  const options = { stdout: keep, stderr: keep, decodeASCII: false, fetchProgress: (): void => {} };
  try {
    // A call without arguments loads the compiler, and is the only one that heeds `fetchProgress`.
    await commands.clang(null as never, {}, options);
    const files = await commands.clang([...flags, "-o", "output"], treeOf(inputs), options);
    return files?.output as Uint8Array;
  } catch (error) {
    throw error instanceof Exit ? new BuildError(Buffer.concat(messages).toString()) : error;
  }
}

/** With the packaged compiler's C library. */
async function installedClang(): Promise<Toolchain> {
  const libraries = [
    `${sysroot}/lib/wasm32-wasip1/libc.a`,
    `${sysroot}/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a`,
  ];
  if (!libraries.every(exists)) {
    mkdirSync(packagePath(sysroot), { recursive: true });
    await runTool("tar", ["-xf", "node_modules/@yowasp/clang/gen/llvm-resources.tar", "-C", sysroot], "tar");
  }
  const clang = await installedToolchain("clang", "clang lld");
  const target = ["--target=wasm32-wasi", "-mbulk-memory", "-msign-ext", "-mnontrapping-fptoint"];
  return {
    ...clang,
    compile: (flags, inputs) =>
      clang.compile([...target, `-isystem${sysroot}/include/wasm32-wasip1`, ...flags], inputs),
    link: (flags, objects) => clang.link(["--target=wasm32-wasi", "-nostdlib", ...flags], [...objects, ...libraries]),
  };
}

export async function wasmToolchain(): Promise<Toolchain> {
  if (exists(installedClangSwitch)) return installedClang();
  const { devDependencies }: { devDependencies: Record<string, string> } = JSON.parse(readText("package.json"));
  return {
    identity: `@yowasp/clang ${devDependencies["@yowasp/clang"]}`,
    jobs: 1,
    compile: (flags, inputs) => clang([...flags, "-c", ...inputs.slice(0, 1)], inputs),
    link: (flags, objects) => clang([...objects, ...flags], objects),
  };
}
