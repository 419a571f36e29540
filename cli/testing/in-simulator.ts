import { type RunOptions, runBundle } from "../simulator/index.js";
import type { Listener } from "./results.js";

export async function runInSimulator(
  bundle: Uint8Array,
  listener: Listener,
  { board, heap }: RunOptions,
): Promise<void> {
  let partial = "";
  // What goes to stderr last may be the error that ends the program, so it waits for what follows.
  let errors = "";
  const passErrorsOn = (): void => {
    if (errors !== "") for (const line of errors.trimEnd().split("\n")) listener.take(line);
    errors = "";
  };
  listener.start();
  await runBundle(bundle, {
    board,
    heap,
    signal: listener.signal,
    onOutput(stream, text) {
      if (stream === "stderr") {
        errors += text;
        return;
      }
      passErrorsOn();
      const lines = (partial + text).split("\n");
      partial = lines.pop() ?? "";
      for (const line of lines) listener.take(line);
    },
  });
  listener.fail(errors || "The program had nothing left to wait for.");
}
