import { Command } from "commander";
import { jsonOption, urlOption } from "../options.js";
import { describeStatus } from "../reports.js";
import { print, printJson } from "../terminal.js";

async function status({ url, json }: { url?: string; json?: boolean }): Promise<void> {
  const { findDevice } = await import("../targets.js");
  const device = findDevice(url);
  const answer = await device.status();
  if (json) printJson(answer);
  else print(describeStatus(device.url, answer));
}

export const statusCommand = new Command("status")
  .description("show a device and its app")
  .addOption(urlOption())
  .addOption(jsonOption())
  .action(status);
