import { dirname, resolve } from "node:path";
import { Command, Option } from "commander";
import type { Build } from "../../compiler/project/index.js";
import type { Device } from "../device/index.js";
import { type DeployResult, DeviceError, type ProgressListener } from "../device/types.js";
import { describeError } from "../errors.js";
import { boardOption, checkOption, jsonOption, programArgument, urlsOption } from "../options.js";
import { clearProgress, drawProgress } from "../progress.js";
import { describeDeploy } from "../reports.js";
import { formatBytes, paint, printJson, say } from "../terminal.js";

interface Options {
  readonly url?: string[];
  readonly serial?: string;
  readonly restart?: boolean;
  readonly board?: string;
  readonly check: boolean;
  readonly json?: boolean;
}

type Target = Pick<Device, "url" | "deploy">;

type Outcome = { url: string } & (({ ok: true } & DeployResult) | { ok: false; error: string; stack?: string });

async function build(entry: string, { board, check }: Options): Promise<Build> {
  const { createProject } = await import("../program.js");
  const { loadUnits, saveUnits } = await import("../saved-units.js");
  const units = loadUnits(entry);
  const result = (await createProject(entry, { board, units })).build({ check });
  if (result.compiled.length > 0) saveUnits(entry, units);
  return result;
}

async function deployTo(device: Target, bundle: Uint8Array, { restart, json }: Options): Promise<Outcome> {
  const { url } = device;
  const start = performance.now();
  const onProgress: ProgressListener = (sent, total) => drawProgress(`${url}: ${formatBytes(total)}`, sent / total);
  try {
    const result = await device.deploy(bundle, { restart, onProgress }).finally(clearProgress);
    if (!json) say(`${url}: ${describeDeploy(result, performance.now() - start)}`);
    return { url, ok: true, ...result };
  } catch (error) {
    if (!(error instanceof DeviceError)) throw error;
    say(`${url}: ${describeError(error, paint)}`);
    return { url, ok: false, error: error.message, stack: error.appStack };
  }
}

async function findTargets(entry: string, { url, serial }: Options): Promise<Target[]> {
  if (serial === undefined) return (await import("../targets.js")).findDevices(url, entry);
  const { SerialDevice } = await import("../serial/device.js");
  return [{ url: serial, deploy: (...args) => SerialDevice.use(serial, (device) => device.deploy(...args)) }];
}

async function warnOfOtherBoards(outcomes: Outcome[], entry: string, options: Options): Promise<void> {
  const { findBoard } = await import("../boards.js");
  const { id } = await findBoard(dirname(entry), options.board);
  for (const outcome of outcomes) {
    if (!outcome.ok || outcome.board === id) continue;
    say(
      `${outcome.url}: ${paint.yellow("warning")}: the program has the pins of ${id}, but the device's board is ` +
        `${JSON.stringify(outcome.board)}. Name it in chipscript.json, or with --board.`,
    );
  }
}

async function deploy(entry: string, options: Options): Promise<void> {
  const { readIfBundle } = await import("../program.js");
  const given = readIfBundle(entry);
  const { bundle, compiled } = given ? { bundle: given, compiled: [] } : await build(resolve(entry), options);
  const targets = await findTargets(entry, options);
  const devices = await Promise.all(targets.map((device) => deployTo(device, bundle, options)));
  if (!given) await warnOfOtherBoards(devices, entry, options);
  const accepted = devices.filter(({ ok }) => ok).length;
  const ok = accepted === devices.length;
  if (options.json) printJson({ ok, compiled, devices });
  else if (devices.length > 1) say(`${accepted} of ${devices.length} devices took the program`);
  if (!ok) process.exitCode = 1;
}

export const deployCommand = new Command("deploy")
  .description("build a program, send what changed and hot-reload it")
  .addArgument(programArgument())
  .addOption(urlsOption())
  .addOption(
    new Option(
      "--serial <path>",
      "deploy over this serial port, or a simulator's tcp:// address; needs no key",
    ).conflicts("url"),
  )
  .option("--restart", "start the app afresh instead of keeping its state")
  .addOption(boardOption())
  .addOption(checkOption())
  .addOption(jsonOption())
  .action(deploy);
