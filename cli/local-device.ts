import { findProjectRoot } from "../compiler/project/paths.js";
import { type Board, storageOf } from "./boards.js";
import { History } from "./dashboard/history.js";
import type { Subject } from "./dashboard/subject.js";
import { Device, generateKey } from "./device/index.js";
import { DeviceError } from "./device/types.js";
import { readKnownDevices, rememberDevice, simulatorName } from "./known-devices.js";
import { type SimulatorOptions, startSimulator } from "./simulator/index.js";
import { forwardOutput, say } from "./terminal.js";

const onSleep: SimulatorOptions["onSleep"] = ({ ms, whenLow, whenHigh }) => {
  const wakers = [
    ...(ms === undefined ? [] : [`${ms / 1000} s have passed`]),
    ...whenLow.map((pin) => `pin ${pin} is low`),
    ...whenHigh.map((pin) => `pin ${pin} is high`),
  ];
  say(`the device is in deep sleep until ${wakers.join(", or ")}`);
};

/** Starts a simulated device that prints to this terminal, and leaves its address and key in .devs/. */
export async function startLocalDevice(
  options: Pick<SimulatorOptions, "port" | "serialPort" | "uartPort" | "stateDirectory" | "wifi" | "heap"> & {
    board: Board;
    /** False where the caller deploys, and so has more to record than the simulator sees. */
    recordsSwitches: boolean;
  },
): Promise<Required<Subject>> {
  const root = findProjectRoot(process.cwd());
  const key = process.env.DEVS_KEY || readKnownDevices(root).devices[simulatorName]?.key || generateKey();
  const storage = await storageOf(options.board);
  const history = new History();
  const onOutput: SimulatorOptions["onOutput"] = (stream, text) => {
    forwardOutput(stream, text);
    history.addOutput(text, stream === "stderr");
  };
  const recordSwitch: SimulatorOptions["onSwitch"] = (result, milliseconds) => {
    if (result instanceof DeviceError) history.addFailure("failed", result, { milliseconds });
    else history.addSwitch(result, { milliseconds });
  };
  const onSwitch = options.recordsSwitches ? recordSwitch : undefined;
  const simulator = await startSimulator({ ...options, ...storage, key, onOutput, onSleep, onSwitch });
  try {
    rememberDevice(root, simulatorName, { url: simulator.url, key });
  } catch (error) {
    await simulator.stop();
    throw error;
  }
  return { device: new Device({ url: simulator.url, key }), history, local: { simulator, board: options.board } };
}
