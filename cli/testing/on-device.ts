import { setTimeout as sleep } from "node:timers/promises";
import { type Device, DeviceError } from "../device/index.js";
import type { Listener } from "./results.js";

const crashPollMilliseconds = 100;

/** Passes on the lines from the run's first event on: the log starts with what the app had written. */
async function follow(device: Device, listener: Listener, marker: string): Promise<void> {
  let begun = false;
  for await (const line of device.logs({ signal: listener.signal })) {
    begun ||= line.includes(marker);
    if (begun) listener.take(line);
  }
}

async function watchForCrash(device: Device, listener: Listener): Promise<void> {
  while (!listener.signal.aborted) {
    await sleep(crashPollMilliseconds, undefined, { signal: listener.signal });
    const { app } = await device.status();
    if (app.crashes > 0) listener.fail(app.error ?? app.problem ?? "The program crashed.");
  }
}

/** `output` passes the device's lines to the listener until they end. False if the device kept its app. */
export async function runInPlaceOfApp(
  bundle: Uint8Array,
  listener: Listener,
  device: Device,
  output: () => Promise<unknown>,
): Promise<boolean> {
  try {
    await device.deploy(bundle, { restart: true });
  } catch (error) {
    if (!(error instanceof DeviceError) || error.kind !== "failed-to-start") throw error;
    listener.fail(error.appStack ?? error.message);
    return false;
  }
  try {
    listener.start();
    await Promise.race([output(), watchForCrash(device, listener)]);
    listener.fail("The device's log ended.");
  } catch (error) {
    listener.fail((error as Error).message);
  }
  return true;
}

/** Puts the app back afterwards, whatever became of the tests. */
export async function runOnDevice(
  bundle: Uint8Array,
  listener: Listener,
  device: Device,
  marker: string,
): Promise<void> {
  const before = (await device.status()).app;
  if (!(await runInPlaceOfApp(bundle, listener, device, () => follow(device, listener, marker)))) return;
  if (before.program !== undefined) await device.rollback({ restart: true });
  if (before.program === undefined || before.state === "stopped") await device.unload();
}
