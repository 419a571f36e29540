/** Runs AssemblyScript's compiler, which is asynchronous, for builds, which are not. See ../bridge.ts. */
import { once } from "node:events";
import { workerData } from "node:worker_threads";
import type binaryen from "binaryen";
import type { Description } from "../../interface.js";
import type { Compiler, Program } from "./compiler-api.js";
import { describe, placeOf } from "./describe.js";
import { markFixedFields } from "./fixed-fields.js";
import type { Answer, Complaint, Job, Outcome, WorkerData } from "./protocol.js";
import { pruneShadowStack } from "./shadow-stack.js";
import { readBodies, type Tools } from "./trees.js";

const { port, sent, ascUrl } = workerData as WorkerData;
const errorCategory = 3;

function answer(message: Answer): void {
  port.postMessage(message);
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}

async function compile(compiler: Compiler, { args, entry }: Job): Promise<Outcome> {
  const complaints: Complaint[] = [];
  const written = new Map<string, Uint8Array | string>();
  let description: Description | undefined;
  let lastRead: Promise<string | null> = Promise.resolve(null);

  class Inspector {
    declare readonly program: Program;
    declare readonly binaryen: Tools;

    afterCompile(module: binaryen.Module): void {
      description = describe(this.program, entry, (name) => initialValue(this.binaryen, module, name), complaints);
      const bodies = readBodies(this.binaryen, module);
      markFixedFields(this.binaryen, module, bodies);
      pruneShadowStack(this.binaryen, module, bodies);
    }
  }

  const { error } = await compiler.main([...args, "--outFile", "out.wasm", "--sourceMap"], {
    stderr: stream,
    transforms: [Inspector],
    listFiles: () => null,
    writeFile: (name, contents) => void written.set(name, contents),
    readFile(read, folder) {
      // One at a time, so that each answer is to the last question.
      lastRead = lastRead.then(async () => {
        answer({ read, folder });
        return (await once(port, "message"))[0];
      });
      return lastRead;
    },
    reportDiagnostic({ category, code, message, range }) {
      if (category === errorCategory) complaints.push({ message, code, place: range ? placeOf(range) : undefined });
    },
  });
  if (complaints.length > 0) return { complaints };
  if (error || !description) return { complaints: [{ message: `AssemblyScript failed: ${error?.message}` }] };
  const [bytes, sourceMap] = [written.get("out.wasm") as Uint8Array, written.get("out.wasm.map") as string];
  return { output: { bytes, sourceMap, description } };
}

function initialValue(tools: Tools, module: binaryen.Module, name: string): number {
  const { init } = tools.getGlobalInfo(module.getGlobal(name));
  return (tools.getExpressionInfo(init) as binaryen.ConstInfo).value as number;
}

/** Keeps the end of what the compiler prints, which is all that it leaves when it crashes. */
const stream = {
  tail: "",
  write(chunk: Uint8Array | string): void {
    stream.tail = (stream.tail + chunk).slice(-2000);
  },
};

process.on("exit", () => answer({ crash: stream.tail }));
try {
  const compiler: Compiler = await import(ascUrl);
  for (;;) {
    stream.tail = "";
    const [job] = await once(port, "message");
    answer(await compile(compiler, job));
  }
} catch (error) {
  answer({ crash: String(error) });
}
