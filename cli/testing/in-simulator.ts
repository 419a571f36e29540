import { once } from "node:events";
import { type Board, storageOf } from "../boards.js";
import { Device, generateKey } from "../device/index.js";
import { startSimulator } from "../simulator/index.js";
import { runInPlaceOfApp } from "./on-device.js";
import type { Listener } from "./results.js";

/** On a new simulated device. Its output comes straight from the port, since a log drops lines that come too fast. */
export async function runInSimulator(
  bundle: Uint8Array,
  listener: Listener,
  { board, heap }: { readonly board: Board; readonly heap?: number },
): Promise<void> {
  const partial = { stdout: "", stderr: "" };
  const key = generateKey();
  const simulator = await startSimulator({
    port: 0,
    key,
    board,
    heap,
    ...(await storageOf(board)),
    onOutput(stream, text) {
      const lines = (partial[stream] + text).split("\n");
      partial[stream] = lines.pop() ?? "";
      for (const line of lines) listener.take(line);
    },
  });
  listener.radio = simulator.radio;
  const ended = once(listener.signal, "abort");
  try {
    await runInPlaceOfApp(bundle, listener, new Device({ url: simulator.url, key }), () => ended);
  } finally {
    await simulator.stop();
  }
}
