import { Command } from "commander";
import { jsonOption, urlOption } from "../options.js";
import { describeSwitch } from "../reports.js";
import { printJson, say } from "../terminal.js";

async function rollback({ url, json }: { url?: string; json?: boolean }): Promise<void> {
  const { findDevice } = await import("../targets.js");
  const device = findDevice(url);
  const result = await device.rollback();
  if (json) printJson(result);
  else say(`${device.url}: rolled back to ${result.program}, ${describeSwitch(result)}`);
}

export const rollbackCommand = new Command("rollback")
  .description("go back to the program that a device had before")
  .addOption(urlOption())
  .addOption(jsonOption())
  .action(rollback);
