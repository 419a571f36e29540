/** Clang for wasm32, itself running as wasm, so that the simulator builds with nothing but Node. */
import type { Tree } from "@yowasp/clang";
import type { Toolchain } from "./c-program.js";
import { BuildError, readBytes, readText } from "./files.js";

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

export function wasmToolchain(): Toolchain {
  const { devDependencies }: { devDependencies: Record<string, string> } = JSON.parse(readText("package.json"));
  return {
    identity: `@yowasp/clang ${devDependencies["@yowasp/clang"]}`,
    jobs: 1,
    compile: (flags, inputs) => clang([...flags, "-c", ...inputs.slice(0, 1)], inputs),
    link: (flags, objects) => clang([...objects, ...flags], objects),
  };
}
