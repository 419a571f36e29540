import { once } from "node:events";
import { Command } from "commander";
import { findBoard } from "../boards.js";
import { type DashboardOptions, dashboardOption, dashboardPortOption } from "../dashboard/options.js";
import { boardOption, heapOption, wholeNumberUpTo } from "../options.js";
import { interruption, print, say } from "../terminal.js";

interface Options extends DashboardOptions {
  readonly port: number;
  readonly serialPort: number;
  readonly uartPort: number;
  readonly state?: string;
  readonly board?: string;
  readonly heap?: number;
  readonly wifi?: string;
}

async function sim({ state, wifi, ...options }: Options): Promise<void> {
  const interrupted = once(interruption(), "abort");
  const { startLocalDevice } = await import("../local-device.js");
  const { withDashboard } = await import("../dashboard/index.js");
  const { followWifiFile, readWifiFile } = await import("../wifi-file.js");
  const surroundings = wifi === undefined ? undefined : readWifiFile(wifi);
  const board = await findBoard(".", options.board);
  const subject = await startLocalDevice({
    ...options,
    board,
    stateDirectory: state,
    wifi: surroundings,
    recordsSwitches: true,
  });
  const { simulator } = subject.local;
  simulator.radio.onAccessPoint = ({ ssid, url }) => say(`the access point ${JSON.stringify(ssid)} is at ${url}`);
  if (wifi !== undefined) followWifiFile(wifi, simulator.radio, say);
  // Before anything is awaited, so that no output of a stored app comes first.
  print(`listening on ${simulator.url}`);
  say(`serial on ${simulator.serialUrl}\nuart on ${simulator.uartUrl}`);
  try {
    await withDashboard([subject], options, () => interrupted);
  } finally {
    await simulator.stop();
  }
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
  .option("--wifi <file>", "a JSON file of the networks in range, which may change while it runs")
  .addOption(boardOption())
  .addOption(heapOption())
  .addOption(dashboardPortOption())
  .addOption(dashboardOption())
  .action(sim);
