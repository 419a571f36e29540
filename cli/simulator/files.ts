/** A simulated device's files as the host sees them. native/ports/wasm/files.c is the other side. */
import { UserError } from "../../compiler/user-error.js";
import type { Machine } from "./machine.js";

export interface FileEntry {
  readonly name: string;
  readonly path: string;
  readonly isDirectory: boolean;
  readonly size: number;
  readonly modified: Date;
}

/** Looks at every mount of a running device. A failure is a `DeviceFileError`. */
export interface SimulatedFiles {
  /** By name. "/" holds the mounts. */
  list(path: string): FileEntry[];
  read(path: string): Uint8Array;
  /** Of the mount that `path` is on, in bytes. */
  space(path: string): { size: number; free: number };
}

export class DeviceFileError extends UserError {
  constructor(
    readonly code: string,
    path: string,
  ) {
    super(`Cannot look at ${path} on the device: ${code === "ENODEV" ? "its power is off" : code}.`);
  }
}

/** As `CsFileError`. */
export const fileErrors: Readonly<Record<string, number>> = {
  ENOENT: -2,
  EIO: -5,
  EBADF: -9,
  ENOMEM: -12,
  EACCES: -13,
  EBUSY: -16,
  EEXIST: -17,
  EXDEV: -18,
  ENOTDIR: -20,
  EISDIR: -21,
  EINVAL: -22,
  EMFILE: -24,
  EFBIG: -27,
  ENOSPC: -28,
  EROFS: -30,
  ENAMETOOLONG: -36,
  ENOTEMPTY: -39,
};

interface FileExports {
  setFileSizes(flash: number, memory: number): void;
  fileExchange(): number;
  fileStat(): number;
  fileSpace(): number;
  fileList(isFirst: boolean): number;
  fileOpen(): number;
  fileRead(descriptor: number): number;
  fileClose(descriptor: number): number;
}

const pathSize = 512;
const nameSize = 64;
const folderKind = 2;

function exportsOf(machine: Machine): FileExports {
  return machine.exports as unknown as FileExports;
}

/** `flashSize` is that of /flash. The default is the default board's. */
export function setFileSizes(machine: Machine, board: { psramMegabytes: number }, flashSize = 512 << 10): void {
  exportsOf(machine).setFileSizes(flashSize, board.psramMegabytes > 0 ? 512 << 10 : 16 << 10);
}

/** Calls about one path. Another one takes its place in the machine. */
class Inquiry {
  readonly #machine: Machine;

  constructor(
    machine: Machine | undefined,
    private readonly path: string,
  ) {
    const bytes = Buffer.from(`${path}\0`);
    if (!machine) throw new DeviceFileError("ENODEV", path);
    if (path.includes("\0")) throw new DeviceFileError("EINVAL", path);
    if (bytes.length > pathSize) throw new DeviceFileError("ENAMETOOLONG", path);
    this.#machine = machine;
    machine.view(exportsOf(machine).fileExchange(), bytes.length).set(bytes);
  }

  ask(call: (exports: FileExports) => number): number {
    const result = call(exportsOf(this.#machine));
    if (result >= 0) return result;
    throw new DeviceFileError(Object.keys(fileErrors).find((code) => fileErrors[code] === result) ?? "EIO", this.path);
  }

  answer(size: number): Buffer {
    return Buffer.from(this.#machine.view(exportsOf(this.#machine).fileExchange() + pathSize, size));
  }
}

/** `machine` gives undefined while the power is off. */
export function filesOf(machine: () => Machine | undefined): SimulatedFiles {
  function describe(folder: string, name: string): FileEntry {
    const path = `${folder.replace(/\/+$/, "")}/${name}`;
    const inquiry = new Inquiry(machine(), path);
    inquiry.ask((exports) => exports.fileStat());
    const info = inquiry.answer(12);
    const modified = new Date(info.readUInt32LE(8) * 1000);
    return { name, path, isDirectory: info.readUInt32LE(0) === folderKind, size: info.readUInt32LE(4), modified };
  }

  return {
    list(path) {
      const inquiry = new Inquiry(machine(), path);
      const names: string[] = [];
      while (inquiry.ask((exports) => exports.fileList(names.length === 0)) > 0) {
        const name = inquiry.answer(nameSize);
        names.push(name.toString("utf8", 0, name.indexOf(0)));
      }
      return names.sort().map((name) => describe(path, name));
    },
    read(path) {
      const inquiry = new Inquiry(machine(), path);
      const descriptor = inquiry.ask((exports) => exports.fileOpen());
      try {
        const pieces: Buffer[] = [];
        for (;;) {
          const size = inquiry.ask((exports) => exports.fileRead(descriptor));
          if (size === 0) return new Uint8Array(Buffer.concat(pieces));
          pieces.push(inquiry.answer(size));
        }
      } finally {
        inquiry.ask((exports) => exports.fileClose(descriptor));
      }
    },
    space(path) {
      const inquiry = new Inquiry(machine(), path);
      inquiry.ask((exports) => exports.fileSpace());
      const space = inquiry.answer(8);
      return { size: space.readUInt32LE(0), free: space.readUInt32LE(4) };
    },
  };
}
