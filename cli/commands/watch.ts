import { Command } from "commander";
import { dashboardOption, dashboardPortOption } from "../dashboard/options.js";
import { boardOption, checkOption, entryArgument, heapOption, urlsOption, wholeNumberUpTo } from "../options.js";
import { interruption } from "../terminal.js";
import type { WatchOptions } from "../watch/session.js";

async function watch(entry: string, options: WatchOptions): Promise<void> {
  const signal = interruption();
  const { watchProgram } = await import("../watch/session.js");
  await watchProgram(entry, options, signal);
  // A deploy to a device that has gone silent would otherwise hold the process until it timed out.
  process.exit();
}

export const watchCommand = new Command("watch")
  .description("deploy on every save and show the device's log; with no device set up, start a simulator")
  .addArgument(entryArgument())
  .addOption(urlsOption())
  .option("--debounce <ms>", "how long the files must be quiet before a build", wholeNumberUpTo(60_000), 20)
  .addOption(boardOption())
  .addOption(heapOption())
  .addOption(checkOption())
  .addOption(dashboardPortOption())
  .addOption(dashboardOption())
  .action(watch);
