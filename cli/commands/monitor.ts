import { Command } from "commander";
import { serialOption, wholeNumberUpTo } from "../options.js";
import type { MonitorOptions } from "../serial/monitor.js";
import { interruption } from "../terminal.js";

async function monitor(options: MonitorOptions & { serial?: string }): Promise<void> {
  const signal = interruption();
  const { choosePort } = await import("../serial/port.js");
  const { monitor } = await import("../serial/monitor.js");
  if (!(await monitor(await choosePort(options.serial), options, signal))) process.exitCode = 1;
}

export const monitorCommand = new Command("monitor")
  .description("show a device's serial channels, and send it what you type")
  .addOption(serialOption())
  .option(
    "--channel <number>",
    "show only this channel, and feed it if it is an app's; may be repeated",
    (text, channels: number[] = []) => [...channels, wholeNumberUpTo(15)(text)],
  )
  .option("--line <text>", "send one line, show the console's answer, and end")
  .option("--follow", "go on after --line")
  .option("--json", "print one JSON object for each line or message")
  .action(monitor);
