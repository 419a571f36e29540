import { once } from "node:events";
import { dirname } from "node:path";
import type { Project } from "../../compiler/project/index.js";
import { findBoard } from "../boards.js";
import { History } from "../dashboard/history.js";
import { withDashboard } from "../dashboard/index.js";
import type { DashboardOptions } from "../dashboard/options.js";
import type { Device } from "../device/index.js";
import { describeError } from "../errors.js";
import { currentDevice, simulatorName } from "../known-devices.js";
import { startLocalDevice } from "../local-device.js";
import { openProject } from "../program.js";
import { findDevices, findKnownDevices, namedUrls } from "../targets.js";
import { paint, say } from "../terminal.js";
import { type Build, DeviceLink } from "./device-link.js";
import { InputWatcher } from "./input-watcher.js";

export interface WatchOptions extends DashboardOptions {
  readonly url?: string[];
  readonly debounce: number;
  readonly board?: string;
  /** For the simulator, if one is started. */
  readonly heap?: number;
  readonly check: boolean;
}

/** None if no device is set up. A simulator that has since ended does not count as one. */
async function devicesSetUp(entry: string, urls: string[] | undefined): Promise<Device[]> {
  if (namedUrls(urls).length > 0) return findDevices(urls, entry);
  const known = findKnownDevices(entry);
  if (!currentDevice(known)) return [];
  const [device] = findDevices([], entry);
  if (known.current !== simulatorName) return [device];
  return device.status().then(
    () => [device],
    () => [],
  );
}

/** Builds now and after every change, and hands each new bundle on. Errors are shown, once each, and waited out. */
function buildOnChange(
  project: Project,
  options: WatchOptions,
  onBuild: (build: Build) => void,
  onFailure: (error: unknown) => void,
): InputWatcher {
  let lastBundle: Uint8Array | undefined;
  let lastFailure: string | undefined;
  const rebuild = (): void => {
    const start = performance.now();
    try {
      const { bundle } = project.build({ check: options.check, heap: options.heap });
      if (lastFailure || !lastBundle || Buffer.compare(bundle, lastBundle) !== 0) {
        onBuild({ bundle, milliseconds: performance.now() - start });
      }
      lastBundle = bundle;
      lastFailure = undefined;
    } catch (error) {
      const failure = describeError(error, paint);
      if (failure !== lastFailure) {
        say(`${failure}\n${paint.dim("Nothing was deployed. Waiting for the next save.")}`);
        onFailure(error);
      }
      lastFailure = failure;
    }
    watcher.follow(project.inputs, lastFailure !== undefined);
  };
  const watcher = new InputWatcher(options.debounce, rebuild);
  rebuild();
  return watcher;
}

export async function watchProgram(entry: string, options: WatchOptions, signal: AbortSignal): Promise<void> {
  const interrupted = once(signal, "abort");
  const project = await openProject(entry, options.board);
  const board = await findBoard(dirname(entry), options.board);
  const remote = await devicesSetUp(entry, options.url);
  const own =
    remote.length === 0
      ? await startLocalDevice({ port: 0, board, heap: options.heap, recordsSwitches: false })
      : undefined;
  const subjects = own ? [own] : remote.map((device) => ({ device, history: new History() }));
  const links = subjects.map(
    ({ device, history }) => new DeviceLink(device, history, subjects.length > 1 ? `${device.url}: ` : ""),
  );
  say(`watching ${entry} for ${own ? "a simulator at " : ""}${subjects.map(({ device }) => device.url).join(", ")}`);

  const offer = (build: Build): void => {
    for (const link of links) link.offer(build);
  };
  const recordFailure = (error: unknown): void => {
    for (const { history } of subjects) history.addFailure("not built", error);
  };
  let watcher: InputWatcher | undefined;
  try {
    await withDashboard(subjects, options, () => {
      watcher = buildOnChange(project, options, offer, recordFailure);
      // Our own simulator prints to this terminal by itself.
      return Promise.race([interrupted, ...(own ? [] : links.map((link) => link.follow(signal)))]);
    });
  } finally {
    watcher?.close();
    await own?.local.simulator.stop();
  }
}
