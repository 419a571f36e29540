/** Stands in for idf.py and for docker: it records how it was called, and writes images of the right form. */
import { chmodSync, readFileSync } from "node:fs";
import { program } from "../flash/images.js";
import type { Workspace } from "../support/workspace.js";

export const bootloader = program("bootloader", 3000);
export const app = program("app", 5000);

export class RecordingSdk {
  /** With no real ESP-IDF or Docker within reach. */
  readonly bare: NodeJS.ProcessEnv;
  readonly exported: NodeJS.ProcessEnv;

  constructor(private readonly workspace: Workspace) {
    const path = (name: string) => workspace.path(`machine/${name}`);
    this.bare = { PATH: path("bin"), HOME: path("home"), IDF_PATH: undefined, IDF_PYTHON_ENV_PATH: undefined };
    this.exported = { ...this.bare, IDF_PATH: path("idf"), IDF_PYTHON_ENV_PATH: path("venv") };
    workspace.write({ "machine/app.bin": app, "machine/bootloader.bin": bootloader, "machine/calls": "" });
    this.setVersion(5, 5, 4);
    this.install("venv/bin/python");
  }

  setVersion(...version: number[]): void {
    const lines = ["MAJOR", "MINOR", "PATCH"].map((part, index) => `set(IDF_VERSION_${part} ${version[index]})\n`);
    this.workspace.write({ "machine/idf/tools/cmake/version.cmake": lines.join("") });
  }

  install(name: string): void {
    const script = `#!/bin/sh
      machine='${this.workspace.path("machine")}'
      test "$1" = info && exit "\${DOCKER_STATUS:-0}"
      echo "$*" >>"$machine/calls"
      test -n "$SDK_ERROR" && echo "$SDK_ERROR" && exit 2
      while test "$1" != -B; do shift; done
      /bin/mkdir -p "$2/bootloader"
      /bin/cp "$machine/app.bin" "$2/chipscript.bin"
      /bin/cp "$machine/bootloader.bin" "$2/bootloader/"
      echo configured >firmware/sdkconfig`;
    this.workspace.write({ [`machine/${name}`]: script });
    chmodSync(this.workspace.path(`machine/${name}`), 0o755);
  }

  get lastCall(): string | undefined {
    return readFileSync(this.workspace.path("machine/calls"), "utf8").split("\n").at(-2);
  }
}
