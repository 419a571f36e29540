import { resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { displayPath, findProjectRoot } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import type { FlashResult } from "../flash/flash.js";
import { boardOption, jsonOption, wholeNumberUpTo } from "../options.js";
import { paint, printJson, say } from "../terminal.js";
import { provisionCommand } from "./provision.js";

interface Options {
  readonly board?: string;
  readonly serial?: string;
  readonly erase?: boolean;
  readonly baud: number;
  readonly wait?: number;
  readonly provision?: boolean;
  readonly ssid?: string;
  readonly json?: boolean;
}

function parseBaudRate(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 9600 && Number(text) <= 4_000_000) return Number(text);
  throw new InvalidArgumentError("Write a rate from 9600 to 4000000.");
}

/** False if there is no one to ask. */
async function confirm(question: string, byDefault = false): Promise<boolean> {
  const { prompt } = await import("../prompt.js");
  const answer = (await prompt(`${question} ${byDefault ? "[Y/n]" : "[y/N]"} `))?.trim();
  return answer === "" ? byDefault : /^y(es)?$/i.test(answer ?? "");
}

async function chooseImage(choice: string | undefined): Promise<string> {
  const { findBoard } = await import("../boards.js");
  const { findImage } = await import("../firmware/images.js");
  const board = await findBoard(process.cwd(), choice);
  const path = findImage(findProjectRoot(process.cwd()), board);
  say(`the image for ${board.name} is ${displayPath(path)}`);
  return path;
}

/** An image that was named can be flashed even where the project's board cannot be read. */
async function vendorOf(choice: string | undefined): Promise<number | undefined> {
  const { findBoard } = await import("../boards.js");
  return (await findBoard(process.cwd(), choice).catch(() => undefined))?.usb.vendorId;
}

async function offerToProvision({ upgraded, findFirmware }: FlashResult, options: Options): Promise<void> {
  const { ssid, provision = ssid === undefined ? undefined : true } = options;
  if (!(provision ?? (await confirm("Give it Wi-Fi and a new key now?", !upgraded)))) {
    if (!upgraded) say('Next, give it Wi-Fi and a key with "devs provision".');
    return;
  }
  const path = await findFirmware();
  if (!path) throw new UserError('The board is flashed, but shows no port. Tap RESET, then run "devs provision".');
  const network = ssid === undefined ? [] : [`--ssid=${ssid}`];
  await provisionCommand.parseAsync([`--serial=${path}`, ...network], { from: "user" });
}

async function flash(file: string | undefined, options: Options): Promise<void> {
  const { readBytes } = await import("../../compiler/project/files.js");
  const { flashImage } = await import("../flash/flash.js");
  const { readImage } = await import("../flash/image.js");
  const { systemPorts } = await import("../flash/ports.js");
  const { showProgress } = await import("../flash/progress.js");
  if (file !== undefined && options.board !== undefined) {
    throw new UserError("--board chooses an image, and so does naming a file. Give one of the two.");
  }
  const path = options.serial ?? process.env.DEVS_SERIAL;
  if (path?.startsWith("tcp://")) throw new UserError(`${path} is a simulator, which has no firmware to flash.`);
  const image = resolve(file ?? (await chooseImage(options.board)));
  const result = await flashImage(readImage(readBytes(image), displayPath(image)), {
    ports: systemPorts,
    path,
    vendor: await vendorOf(options.board),
    erase: options.erase === true,
    baudRate: options.baud,
    waitMs: (options.wait ?? (process.stdin.isTTY ? 60 : 0)) * 1000,
    say,
    confirm,
    onProgress: showProgress,
  });
  const { findFirmware: _findFirmware, ...facts } = result;
  const outcome = facts.written.length > 0 ? "flashed" : "already up to date";
  if (options.json) printJson({ image, ...facts });
  else say(paint.green(outcome) + (facts.upgraded ? ": its settings, programs and files are kept" : ""));
  await offerToProvision(result, options);
}

export const flashCommand = new Command("flash")
  .description("write the firmware to a board over USB, keeping its settings and files")
  .argument("[image]", "a merged .bin (default: the board's, as this project built it or as it was released)")
  .addOption(boardOption())
  .option("--serial <path>", "the serial port (default: DEVS_SERIAL, then the only board plugged in)")
  .option("--erase", "erase the whole flash first: settings, programs and files")
  .option("--baud <rate>", "the speed through a UART bridge", parseBaudRate, 460_800)
  .option(
    "--wait <seconds>",
    "how long to wait for a board, or for its buttons (default: 60 at a terminal, or else 0)",
    wholeNumberUpTo(3600),
  )
  .option("--provision", "then run devs provision, without asking")
  .option("--no-provision", "do not offer to")
  .option("--ssid <name>", "provision it for this network; the password is DEVS_WIFI_PASSWORD, or else asked for")
  .addOption(jsonOption())
  .action(flash);
