// A process that answers, one case at a time, what Node does with it.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { evaluateInContext, evaluateInThisRealm } from "./evaluate.mjs";

const needsOwnRealm =
  /\b(Text(En|De)coder|Abort(Controller|Signal)|atob|btoa|crypto|structuredClone|Event(Target)?|DOMException|URL\w*|globalThis|setImmediate)\b/;

function evaluateInWorker(files) {
  return new Promise((resolve) => {
    const worker = new Worker(new URL(import.meta.url), { workerData: files });
    worker.once("error", (error) => resolve({ outcome: "broke", stdout: "", detail: String(error) }));
    worker.once("message", (answer) => {
      resolve(answer);
      worker.terminate();
    });
  });
}

if (isMainThread) {
  process.on("message", async (files) => {
    const ownRealm = Object.values(files).some(({ text }) => needsOwnRealm.test(text));
    process.send(await (ownRealm ? evaluateInWorker(files) : evaluateInContext(files)));
  });
} else {
  evaluateInThisRealm(workerData, (answer) => parentPort.postMessage(answer));
}
