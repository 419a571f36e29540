import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, it } from "vitest";
import { run } from "../../cli/tools.js";
import { installPeers, peersFolder } from "../bench/peers.js";
import { programs } from "../devicescript/programs.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

const cliFolder = join(peersFolder, "node_modules", "@devicescript", "cli");

it("prints the same on DeviceScript and here, in a project that DeviceScript has made", async () => {
  installPeers();
  const project = new Workspace(Object.fromEntries(programs.map(({ name, source }) => [`src/${name}`, source])));
  mkdirSync(project.path("node_modules/@devicescript"), { recursive: true });
  symlinkSync(cliFolder, project.path("node_modules/@devicescript/cli"), "junction");
  // With its check for updates turned off, and only in modes that open no socket.
  const deviceScript = async (...args: string[]): Promise<string> => {
    const options = { cwd: project.folder, env: { NO_UPDATE_NOTIFIER: "1" } };
    const ending = await new TestProcess(process.execPath, [join(cliFolder, "devicescript"), ...args], options).ended;
    expect(ending).toMatchObject({ exitCode: 0 });
    return stripVTControlCharacters(ending.stdout);
  };
  await deviceScript("init", "--no-install");

  for (const { name, output } of programs) {
    const log = await deviceScript("run", "--test", "--test-timeout", "100000", `src/${name}`);
    const [, printed] = /^start: .*\n([\s\S]*?)^RESTART requested/m.exec(log.replace(/^WASM> /gm, "")) ?? [];
    expect(printed, name).toBe(output);
    for (const check of [true, false]) {
      expect(await run(project.path(`src/${name}`), { check }), name).toMatchObject({ exitCode: 0, stdout: output });
    }
  }
});
