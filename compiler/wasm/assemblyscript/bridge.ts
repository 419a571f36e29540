/**
 * Lets a build, which is synchronous, use AssemblyScript's compiler, which is not. The compiler and Binaryen are loaded
 * in a worker when a program first needs them, and stay there for later builds.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import ts from "typescript";
import { packagePath } from "../../package-path.js";
import { UserError } from "../../user-error.js";
import type { Answer, Job, Outcome, WorkerData } from "./worker/protocol.js";

/** A worker that has run out of memory cannot say so. */
const maxSilenceMilliseconds = 300_000;

interface Connection {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly sent: Int32Array;
}

let connection: Connection | undefined;

/** The worker's files are shipped as they are written, so that they are the same in a checkout and in the package. */
function workerModule(name: string): string {
  const source = readFileSync(packagePath("compiler", "wasm", "assemblyscript", "worker", `${name}.ts`), "utf8");
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, removeComments: true };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const linked = outputText.replace(/ from "\.\/([\w-]+)\.js"/g, (_, other) => ` from "${workerModule(other)}"`);
  return `data:text/javascript;base64,${Buffer.from(linked).toString("base64")}`;
}

function findCompiler(): string {
  try {
    return pathToFileURL(createRequire(packagePath("package.json")).resolve("assemblyscript/dist/asc.js")).href;
  } catch {
    throw new UserError('The package assemblyscript, which Chipscript depends on, is missing. Run "npm install".');
  }
}

function connect(): Connection {
  const { port1: port, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WorkerData = { port: port2, sent, ascUrl: findCompiler() };
  const worker = new Worker(new URL(workerModule("main")), { workerData, transferList: [port2], execArgv: [] });
  // The build that was waiting has reported it.
  worker.on("error", () => {});
  worker.unref();
  return { worker, port, sent };
}

function nextAnswer({ port, sent }: Connection): Answer {
  for (;;) {
    const seen = Atomics.load(sent, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    if (Atomics.wait(sent, 0, seen, maxSilenceMilliseconds) === "timed-out") return { crash: "It did not finish." };
  }
}

/** `read` gives null for a file that does not exist. */
export function runCompiler(job: Job, read: (name: string, folder: string) => string | null): Outcome {
  const current = connection ?? connect();
  // Until this job has ended well, the worker is in no state for another.
  connection = undefined;
  try {
    current.port.postMessage(job);
    let answer = nextAnswer(current);
    for (; "read" in answer; answer = nextAnswer(current)) current.port.postMessage(read(answer.read, answer.folder));
    if ("crash" in answer)
      return { complaints: [{ message: `AssemblyScript crashed on ${job.entry}. ${answer.crash}` }] };
    connection = current;
    return answer;
  } finally {
    if (!connection) void current.worker.terminate();
  }
}
