import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { boardsCommand } from "./commands/boards.js";
import { buildCommand } from "./commands/build.js";
import { callCommand } from "./commands/call.js";
import { deployCommand } from "./commands/deploy.js";
import { disasmCommand } from "./commands/disasm.js";
import { firmwareCommand } from "./commands/firmware.js";
import { flashCommand } from "./commands/flash.js";
import { initCommand } from "./commands/init.js";
import { logsCommand } from "./commands/logs.js";
import { monitorCommand } from "./commands/monitor.js";
import { partitionsCommand } from "./commands/partitions.js";
import { provisionCommand } from "./commands/provision.js";
import { rollbackCommand } from "./commands/rollback.js";
import { runCommand } from "./commands/run.js";
import { simCommand } from "./commands/sim.js";
import { statusCommand } from "./commands/status.js";
import { subscribeCommand } from "./commands/subscribe.js";
import { testCommand } from "./commands/test.js";
import { watchCommand } from "./commands/watch.js";
import { describeError } from "./errors.js";
import { paint, say } from "./terminal.js";

// Each command imports what it works with inside its action, so that it pays only for that.
const commands = [
  initCommand,
  runCommand,
  watchCommand,
  buildCommand,
  testCommand,
  simCommand,
  deployCommand,
  statusCommand,
  logsCommand,
  rollbackCommand,
  callCommand,
  subscribeCommand,
  monitorCommand,
  firmwareCommand,
  flashCommand,
  provisionCommand,
  boardsCommand,
  disasmCommand,
  partitionsCommand,
];

function fail(error: unknown): never {
  say(describeError(error, paint));
  process.exit(1);
}

const program = new Command("devs")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see how it is used.");
for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

process.on("uncaughtException", fail);
// A reader such as `head` has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? process.exit() : fail(error)));
program.parseAsync().catch(fail);
