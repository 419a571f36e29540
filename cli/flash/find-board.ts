/** Finding a board, and following it: with its own USB, it is another port in download mode than when it runs. */
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../compiler/user-error.js";
import { boardVendors, ownUsbVendors } from "../serial/port.js";
import { Chip } from "./chip.js";
import { findListed, type PortInfo, type Ports } from "./ports.js";
import { LineTransport } from "./transport.js";

export interface Search {
  readonly ports: Ports;
  /** The port that the user named. */
  readonly path?: string;
  /** The USB vendor that the project gives its board, which may be its own. */
  readonly vendor?: number;
  /** How long to wait for someone to plug the board in, or to press its buttons. */
  readonly waitMs: number;
  readonly say: (message: string) => void;
}

const lookIntervalMs = 200;
/** For a port to appear after a reset, and for the system to let us open it. */
const returnMs = 5000;
/** Arduino, CircuitPython and our firmware all take this rate, with DTR off, as a request for their bootloader. */
const touchBaudRate = 1200;
const buttons = "Hold its BOOT (or 0) button, tap RESET, and let go.";

function isLoader({ vendor, product }: PortInfo): boolean {
  return vendor === 0x303a && product === 0x0002;
}

function isBoard({ vendor }: PortInfo): boolean {
  return boardVendors.some((id) => id === vendor);
}

function isSame(a: PortInfo, b: PortInfo): boolean {
  return a.path === b.path && a.vendor === b.vendor && a.product === b.product;
}

function onlyOne(found: readonly PortInfo[]): PortInfo | undefined {
  if (found.length <= 1) return found[0];
  const paths = found.map(({ path }) => path).join(", ");
  throw new UserError(`Several boards are plugged in: ${paths}. Choose one with --serial.`);
}

async function lookUntil<Found>(ms: number, look: () => Promise<Found | undefined>): Promise<Found | undefined> {
  for (const end = performance.now() + ms; ; await sleep(lookIntervalMs)) {
    const found = await look();
    if (found !== undefined || performance.now() >= end) return found;
  }
}

export class BoardFinder {
  /** The ports that were there before, which are other devices, and never this board come back. */
  #others: PortInfo[] = [];

  constructor(private readonly search: Search) {}

  async enterDownloadMode(): Promise<Chip> {
    const { ports, path, waitMs, say } = this.search;
    const listed = await ports.list();
    const port = path ? { ...findListed(listed, path), path } : await this.#onlyBoard(listed);
    const own = findListed(listed, port.path);
    this.#others = listed.filter((each) => each !== own);

    const transport = await (path || own ? LineTransport.open(ports, port) : this.#openNew(port));
    const asked = await this.#greet(transport, true);
    if (asked) return asked;
    // A bridge stays on the bus whatever its chip does, so there is no other port to wait for.
    const mayReturn = transport.isLost || ownUsbVendors.some((id) => id === port.vendor);
    const returned = mayReturn ? await lookUntil(returnMs, () => this.#greetNewLoader()) : undefined;
    if (returned) return returned;
    if (waitMs > 0) say(`The board on ${port.path} is not in download mode. ${buttons}`);
    const pressed = await lookUntil(waitMs, async () => (await this.#greetNewLoader()) ?? this.#greetAgain(port));
    if (pressed) return pressed;
    throw new UserError(`No ESP32-S2 answers in download mode on ${port.path}. ${buttons} Then run this again.`);
  }

  /** The port of the firmware, once the chip that was flashed through `loader` has restarted. */
  async findFirmware({ usesOwnUsb, transport }: Chip): Promise<string | undefined> {
    if (!usesOwnUsb) return transport.port.path;
    // The first start formats the file system.
    const port = await lookUntil(4 * returnMs, async () => (await this.#newPorts()).find((each) => !isLoader(each)));
    if (port) await (await this.#openNew(port)).close();
    return port?.path;
  }

  async #onlyBoard(listed: readonly PortInfo[]): Promise<PortInfo> {
    const { ports, vendor, waitMs, say } = this.search;
    const isWanted = (port: PortInfo): boolean => isBoard(port) || (vendor !== undefined && port.vendor === vendor);
    const present = onlyOne(listed.filter(isWanted));
    if (present) return present;
    const advice = `Use a cable that carries data. A new board may show no port until it is in download mode. ${buttons}`;
    if (waitMs > 0) say(`Waiting for a board. ${advice}`);
    const found = await lookUntil(waitMs, async () => onlyOne((await ports.list()).filter(isWanted)));
    if (found) return found;
    throw new UserError(`No board is plugged in. ${advice} If it has a port, name that with --serial.`);
  }

  async #newPorts(): Promise<PortInfo[]> {
    const listed = await this.search.ports.list();
    return listed.filter((port) => port.vendor !== undefined && !this.#others.some((other) => isSame(other, port)));
  }

  /** A port is listed a moment before its permissions are set, and a modem manager may probe it first. */
  async #openNew(port: PortInfo): Promise<LineTransport> {
    const open = (): Promise<LineTransport> => LineTransport.open(this.search.ports, port);
    return (await lookUntil(returnMs, () => open().catch(() => undefined))) ?? open();
  }

  async #greetNewLoader(): Promise<Chip | undefined> {
    const port = onlyOne((await this.#newPorts()).filter(isLoader));
    const chip = port && (await this.#greet(await this.#openNew(port), false));
    if (chip) this.search.say(`the board came back as ${chip.transport.port.path}`);
    return chip;
  }

  async #greetAgain(port: PortInfo): Promise<Chip | undefined> {
    const transport = await LineTransport.open(this.search.ports, port).catch(() => undefined);
    return transport && this.#greet(transport, false);
  }

  /** Closes the port unless the loader answers on it. With `ask`, it tries each way to ask for download mode. */
  async #greet(transport: LineTransport, ask: boolean): Promise<Chip | undefined> {
    let chip = await Chip.greet(transport, { reset: false });
    if (ask) chip ??= await Chip.greet(transport, { reset: true });
    if (chip) return chip;
    if (ask && !transport.isLost) {
      await transport.setSignals(true, false);
      await transport.changeBaudrate(touchBaudRate).catch(() => {});
      await transport.setSignals(false, false);
    }
    await transport.close();
    return undefined;
  }
}
