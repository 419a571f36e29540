/** A board with its own USB, as pseudo-terminals that come and go. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync, symlinkSync } from "node:fs";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { writeFileWhole } from "../../cli/write-file.js";
import { packagePath } from "../../compiler/package-path.js";
import { runTool } from "../../scripts/build/installed-toolchain.js";
import type { Workspace } from "../support/workspace.js";
import { RomLoader } from "./rom-loader.js";

const program = "build/objects/test-terminal";

export async function buildTerminal(): Promise<void> {
  await runTool("cc", ["-Wall", "-Werror", "test/flash/terminal.c", "-o", program], "gcc");
}

export async function openTerminal(): Promise<{ path: string; relay: ChildProcessWithoutNullStreams }> {
  const relay = spawn(packagePath(program));
  relay.stdin.on("error", () => {});
  onTestFinished(() => void relay.kill());
  const [line] = await once(relay.stderr, "data");
  return { path: String(line).trim(), relay };
}

export class TerminalBoard {
  readonly rom = new RomLoader();
  /** With this, `serialport` lists our terminals and can see no port of the machine's. */
  readonly env: NodeJS.ProcessEnv;
  /** Where the running firmware's serial line leads, as tcp://HOST:PORT. */
  firmware: string | undefined;
  /** A link of ours, which is gone before the system can give its terminal to anyone else. */
  path = "";
  #relay: ChildProcessWithoutNullStreams | undefined;
  #boots = 0;

  constructor(private readonly workspace: Workspace) {
    workspace.write({ "bin/udevadm": `#!/bin/sh\nexec /bin/cat "${workspace.path("ports")}"\n`, ports: "" });
    chmodSync(workspace.path("bin/udevadm"), 0o755);
    this.env = { PATH: workspace.path("bin") };
    this.rom.onWatchdog = () => void this.boot("running");
  }

  unplug(): void {
    writeFileWhole(this.workspace.path("ports"), "");
    if (this.path) rmSync(this.path, { force: true });
    this.#relay?.stdout.removeAllListeners("data");
    this.#relay?.stdin.end();
  }

  async boot(mode: "download" | "running"): Promise<void> {
    this.unplug();
    this.rom.reset();
    const { path, relay } = await openTerminal();
    this.#relay = relay;
    if (mode === "download") {
      relay.stdout.on("data", (bytes) => this.rom.receive(bytes));
      this.rom.send = (bytes) => void relay.stdin.write(bytes);
    } else {
      relay.stderr.once("data", () => void this.boot("download"));
      if (this.firmware) {
        const socket = connect(Number(new URL(this.firmware).port), "127.0.0.1").on("error", () => {});
        relay.stdout.pipe(socket).pipe(relay.stdin);
        relay.once("exit", () => socket.destroy());
      }
    }
    const name = `ttyACM${this.#boots++}`;
    this.path = this.workspace.path(name);
    symlinkSync(path, this.path);
    const facts = [`DEVNAME=${this.path}`, "ID_VENDOR_ID=303a", `ID_MODEL_ID=${mode === "download" ? "0002" : "4001"}`];
    const entry = [`P: /devices/${name}`, `N: ${name}`, ...facts.map((fact) => `E: ${fact}`), ""];
    writeFileWhole(this.workspace.path("ports"), entry.join("\n"));
  }
}
