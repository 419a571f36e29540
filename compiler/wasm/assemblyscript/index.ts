/** Compiles an AssemblyScript file to a WebAssembly module that describes its own interface. */
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { packagePath } from "../../package-path.js";
import { BuildError, type Problem } from "../../project/problems.js";
import { decodeModule } from "../decode.js";
import type { WasmSource } from "../index.js";
import { type Description, descriptionSection, encodeDescription } from "../interface.js";
import { runCompiler } from "./bridge.js";
import { type Directives, readDirectives } from "./directives.js";
import type { Complaint } from "./worker/protocol.js";

/** Gives undefined for a file that does not exist. */
type Read = (path: string) => string | undefined;

const runtimeName = "~chipscript/heap";
const defaultStackBytes = 2048;

// Shrinking keeps the library's larger tables out of RAM, and --debug only keeps the names, for stack traces.
const fixedArguments = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "1", "--debug", "--memoryBase", "16"],
  ...["--runtime", `./${runtimeName}`, "--exportRuntime", "--noColors"],
];

function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...leb128(value >>> 7)];
}

/** Both sections come after the code, so the source map's offsets hold. */
function withDescription(bytes: Uint8Array, description: Description): Uint8Array {
  const { start = bytes.length, end = bytes.length } =
    decodeModule(bytes).customSections.find(({ name }) => name === "sourceMappingURL") ?? {};
  const contents = Buffer.concat([Buffer.from(descriptionSection), encodeDescription(description)]);
  const header = Uint8Array.from([0, ...leb128(contents.length + 1), descriptionSection.length]);
  return Buffer.concat([bytes.subarray(0, start), bytes.subarray(end), header, contents]);
}

function toProblem({ message, code, place }: Complaint, folder: string, read: Read): Problem {
  // Its own codes are below those that it shares with TypeScript.
  const shared = code !== undefined && code >= 1000 ? code : undefined;
  if (!place) return { message, code: shared };
  const { file, start, length } = place;
  const path = resolve(folder, file);
  const text = read(path);
  if (text === undefined) return { message: `${message} (in AssemblyScript's ${file})`, code: shared };
  return { message, code: shared, place: { path, text, start, length } };
}

function checkLimit({ limit, initial }: Directives, { dataEnd, heapBase }: Description["memory"]): void {
  const needed = Math.max(heapBase, initial?.bytes ?? 0);
  if (!limit || needed <= limit.bytes) return;
  const reason =
    needed > heapBase ? "as @memory-initial says" : `${dataEnd} of data and ${heapBase - dataEnd} of stack`;
  const message = `The memory starts with ${needed} bytes (${reason}), which is over its limit of ${limit.bytes}.`;
  throw new BuildError([{ message, place: limit.place }]);
}

/** Throws a BuildError. */
export function compileAssemblyScript(path: string, read: Read): Required<WasmSource> {
  const [folder, entry] = [dirname(path), basename(path)];
  const problems: Problem[] = [];
  const directives = readDirectives(path, read(path) ?? "", problems);
  if (problems.length > 0) throw new BuildError(problems);

  const stackSize = String(((directives.stack?.bytes ?? defaultStackBytes) + 15) & ~15);
  const args = [`./${entry}`, "--baseDir", folder, "--stackSize", stackSize, ...fixedArguments];
  const outcome = runCompiler({ args, entry }, (name, base) => {
    if (name.endsWith(`${runtimeName}.ts`)) return readFileSync(packagePath("runtime/assemblyscript/heap.as"), "utf8");
    // The options are ours to choose: the runtime and the glue depend on them.
    if (basename(name) === "asconfig.json") return null;
    // To AssemblyScript, a carriage return alone does not end a comment.
    return read(resolve(base, name))?.replace(/\r(?!\n)/g, "\n") ?? null;
  });
  if ("complaints" in outcome) throw new BuildError(outcome.complaints.map((each) => toProblem(each, folder, read)));

  const { bytes, sourceMap, description } = outcome.output;
  checkLimit(directives, description.memory);
  const memory = { ...description.memory, initial: directives.initial?.bytes, limit: directives.limit?.bytes };
  // It holds the whole library's text.
  const { sourcesContent: _, ...map } = JSON.parse(sourceMap);
  return { bytes: withDescription(bytes, { ...description, memory }), sourceMap: JSON.stringify(map) };
}
