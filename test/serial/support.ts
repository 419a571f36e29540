import { expect, onTestFinished, vi } from "vitest";
import { SerialDevice } from "../../cli/serial/device.js";
import { SerialLink } from "../../cli/serial/link.js";
import { Project } from "../../compiler/project/index.js";
import { Channel, type Envelope, Kind } from "../../runtime/system/serial/wire/envelope.js";
import { Workspace } from "../support/workspace.js";

export const eventually = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

export function build(main: string): Uint8Array {
  return new Project(new Workspace({ "main.ts": main }).path("main.ts")).build({ check: false }).bundle;
}

/** A tool on a device's line, with all that it has been sent. */
export class Host {
  readonly records: Envelope[] = [];
  readonly device: SerialDevice;
  manifest: Uint8Array;

  constructor(readonly link: SerialLink) {
    this.device = new SerialDevice(link);
    link.on("record", (record) => this.records.push(record));
    link.on("manifest", (manifest) => {
      this.manifest = manifest;
    });
    onTestFinished(() => link.close());
  }

  static async on(line: string | SerialLink): Promise<Host> {
    const host = new Host(typeof line === "string" ? await SerialLink.open(line) : line);
    await host.link.greet(60);
    return host;
  }

  messages(channel: number, kind = Kind.Text): Buffer[] {
    return this.records
      .filter((record) => record.channel === channel && record.kind === kind)
      .map(({ payload }) => Buffer.from(payload));
  }

  text(channel: number): string {
    return Buffer.concat(this.messages(channel)).toString();
  }

  hears(channel: number, pattern: RegExp): Promise<void> {
    return eventually(() => expect(this.text(channel)).toMatch(pattern));
  }

  /** What the console answers. */
  async command(line: string): Promise<string> {
    const before = this.text(Channel.Console).length;
    const ended = this.messages(Channel.Console, Kind.Event).length;
    await this.link.send(Channel.Console, Kind.Text, line);
    await eventually(() => expect(this.messages(Channel.Console, Kind.Event)).toHaveLength(ended + 1));
    return this.text(Channel.Console).slice(before).trimEnd();
  }

  async json(line: string) {
    return JSON.parse(await this.command(line));
  }
}
