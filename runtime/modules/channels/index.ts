/** Telemetry, channels and console commands of an app's own, on the serial line that `devs monitor` shows. */
import { onOwnerEnd, ownListener } from "native:builtins";
import { firstAppChannel, lastAppChannel, maxCommands, maxHelpLength } from "../system/serial";
import { flush, post } from "./outbox";
import { channels, commands, cutToBytes, declare, type Listener } from "./registry";

/** Resolves when all that was written has been handed to the line, or dropped because no tool is listening. */
export { flush };

export interface SerialChannel extends Disposable {
  /** Sends one message of at most 384 bytes. Gives false, and drops it, if 1 KB is waiting already: await `flush`. */
  write(message: string | Uint8Array): boolean;
  /** The result removes the listener. */
  onData(listener: (message: Uint8Array) => void): () => void;
  close(): void;
}

/** Gets what follows the command's name. What it gives, or throws, is shown on the console. */
export type CommandHandler = (args: string) => unknown;

const telemetryChannel = 3;
const systemCommands = "help status heap link wifi svc_call svc_subscribe svc_unsubscribe reboot";

/** Sends readings on channel 3, as a line of JSON. Gives false if there was no room for them. */
export function telemetry(values: Readonly<Record<string, number | string | boolean | null>>): boolean {
  return post(telemetryChannel, `${JSON.stringify(values)}\n`);
}

/** Opens a channel from 5 to 12. It closes when the module that opened it is reloaded. */
export function openChannel(id: number, name: string): SerialChannel {
  if (!(Number.isInteger(id) && id >= firstAppChannel && id <= lastAppChannel)) {
    throw new RangeError(`An app's channels are ${firstAppChannel} to ${lastAppChannel}, not ${id}`);
  }
  if (channels.has(id)) throw new Error(`Channel ${id} is open already, as "${channels.get(id)?.name}"`);
  const entry = { name: String(name), listeners: new Set<Listener<Uint8Array>>() };
  const isOpen = (): boolean => channels.get(id) === entry;
  const close = (): void => {
    if (!isOpen()) return;
    disown();
    channels.delete(id);
    declare();
  };
  const disown = onOwnerEnd(close);
  channels.set(id, entry);
  declare();
  return {
    write(message) {
      if (!isOpen()) throw new Error(`Channel ${id} is closed`);
      return post(id, message);
    },
    onData(listener) {
      const owned = ownListener(listener, (): void => void entry.listeners.delete(owned));
      entry.listeners.add(owned);
      return () => {
        owned.release();
        entry.listeners.delete(owned);
      };
    },
    close,
    [Symbol.dispose]: close,
  };
}

/** Adds a command to the console, until the result is called or the module that added it is reloaded. */
export function addCommand(name: string, help: string, handler: CommandHandler): () => void {
  if (name.length > 16 || !/^[a-z][\w-]*$/i.test(name)) {
    throw new RangeError(`A command's name is a word of at most 16 letters, digits, "_" and "-", not "${name}"`);
  }
  if (commands.has(name) || systemCommands.split(" ").includes(name))
    throw new Error(`There is a command ${name} already`);
  if (commands.size === maxCommands) throw new RangeError(`An app can add at most ${maxCommands} commands`);
  const remove = (): void => {
    if (commands.get(name) !== entry) return;
    entry.handler.release();
    commands.delete(name);
    declare();
  };
  const entry = {
    help: cutToBytes(help.replace(/\s/g, " "), maxHelpLength),
    handler: ownListener(handler, () => remove()),
  };
  commands.set(name, entry);
  declare();
  return remove;
}
