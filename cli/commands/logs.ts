import { Command } from "commander";
import { urlOption } from "../options.js";
import { interruption, print } from "../terminal.js";

async function logs({ url, follow, json }: { url?: string; follow: boolean; json?: boolean }): Promise<void> {
  const { findDevice } = await import("../targets.js");
  const signal = interruption();
  try {
    for await (const line of findDevice(url).logs({ follow, signal })) print(json ? JSON.stringify({ line }) : line);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

export const logsCommand = new Command("logs")
  .description("show a device's recent log, then new lines as they come")
  .addOption(urlOption())
  .option("--no-follow", "stop after the recent log")
  .option("--json", "print one JSON object for each line")
  .action(logs);
