import { once } from "node:events";
import { Command } from "commander";
import { heapOption, wholeNumberUpTo } from "../options.js";
import { interruption, print, say } from "../terminal.js";

interface Options {
  readonly port: number;
  readonly serialPort: number;
  readonly uartPort: number;
  readonly state?: string;
  readonly heap?: number;
}

async function sim({ state, ...options }: Options): Promise<void> {
  const interrupted = once(interruption(), "abort");
  const { startLocalDevice } = await import("../local-device.js");
  const { simulator } = await startLocalDevice({ ...options, stateDirectory: state });
  print(`listening on ${simulator.url}`);
  say(`serial on ${simulator.serialUrl}\nuart on ${simulator.uartUrl}`);
  await interrupted;
  await simulator.stop();
}

export const simCommand = new Command("sim")
  .description("be a device, on 127.0.0.1")
  .option("--port <number>", "the port to listen on; 0 picks a free one", wholeNumberUpTo(65535), 8080)
  .option(
    "--serial-port <number>",
    "the TCP port of the USB serial line; 0 picks a free one",
    wholeNumberUpTo(65535),
    0,
  )
  .option("--uart-port <number>", "the same for the UART", wholeNumberUpTo(65535), 0)
  .option("--state <dir>", "a folder that keeps the flash across restarts (default: the flash is in memory)")
  .addOption(heapOption())
  .action(sim);
