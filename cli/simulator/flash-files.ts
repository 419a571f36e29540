/** A simulated device's /flash, as a folder on the PC. It is the medium of native/ports/wasm/files.c, and only stores. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileErrors } from "./files.js";
import { HostNames } from "./host-names.js";

type View = (address: number, size: number) => Uint8Array;

/** As `CS_FILE_PATH_SIZE`, `CsFileKind` and `CsFileAccess`. */
const pathSize = 256;
const kinds = { file: 1, folder: 2 };
const openFlags = ["r", "r+", "w+"] as const;

function resultOf(work: () => unknown): number {
  try {
    work();
    return 0;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return fileErrors[code === "EPERM" ? "EACCES" : code] ?? (fileErrors.EIO as number);
  }
}

function failWith(code: string): never {
  throw Object.assign(new Error(code), { code });
}

function moveAll(size: number, move: (done: number) => number): void {
  for (let done = 0; done < size; ) done += move(done) || failWith("EIO");
}

export class FlashFiles {
  readonly #openFiles = new Set<number>();
  #names: HostNames | undefined;
  #temporaryFolder: string | undefined;

  /** Without a state folder, the files last until `close`. */
  constructor(
    private readonly stateDirectory?: string,
    private readonly platform?: NodeJS.Platform,
  ) {}

  imports(view: View): Record<string, unknown> {
    const textAt = (address: number): string => {
      const bytes = Buffer.from(view(address, pathSize));
      return bytes.toString("utf8", 0, bytes.indexOf(0));
    };
    const locate = (address: number): string => this.#folder().locate(textAt(address));
    const giveWords = (address: number, words: number[]): void =>
      view(address, words.length * 4).set(new Uint8Array(Uint32Array.from(words).buffer));
    const changed = (): void => this.#folder().forget();

    const functions: Record<string, (...args: number[]) => unknown> = {
      stat(path = 0, info = 0) {
        const stats = fs.lstatSync(locate(path), { throwIfNoEntry: false }) ?? failWith("ENOENT");
        const size = stats.isFile() ? Math.min(stats.size, 2 ** 31 - 1) : 0;
        giveWords(info, [stats.isFile() ? kinds.file : kinds.folder, size, Math.max(0, stats.mtimeMs / 1000)]);
      },
      list: (path = 0, index = 0, into = 0) => {
        const name = Buffer.from(`${this.#folder().list(textAt(path))[index] ?? failWith("ENOENT")}\0`);
        view(into, name.length).set(name);
      },
      make_folder(path = 0) {
        fs.mkdirSync(locate(path));
        changed();
      },
      remove(path = 0, kind = 0) {
        (kind === kinds.folder ? fs.rmdirSync : fs.unlinkSync)(locate(path));
        changed();
      },
      rename(from = 0, to = 0) {
        const [source, target] = [locate(from), locate(to)];
        changed();
        // Windows does not rename over a folder, even an empty one.
        if (fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) fs.rmdirSync(target);
        fs.renameSync(source, target);
      },
      open: (path = 0, access = 0, into = 0) => {
        const flags = openFlags[access] ?? "r";
        const file = fs.openSync(locate(path), flags);
        if (flags === "w+") changed();
        this.#openFiles.add(file);
        giveWords(into, [file]);
      },
      close: (file = 0) => {
        this.#openFiles.delete(file);
        fs.closeSync(file);
      },
      read: (file = 0, position = 0, bytes = 0, size = 0) =>
        moveAll(size, (done) => fs.readSync(file, view(bytes, size), done, size - done, position + done)),
      write: (file = 0, position = 0, bytes = 0, size = 0) =>
        moveAll(size, (done) => fs.writeSync(file, view(bytes, size), done, size - done, position + done)),
      truncate: (file = 0, size = 0) => fs.ftruncateSync(file, size),
      // The simulated power can fail, but the PC's is taken not to.
      sync: () => {},
    };
    return Object.fromEntries(
      Object.entries(functions).map(([name, work]) => [
        `cs_emulated_file_${name}`,
        (_context: number, ...args: number[]) => resultOf(() => work(...args)),
      ]),
    );
  }

  powerOff(): void {
    for (const file of this.#openFiles) fs.closeSync(file);
    this.#openFiles.clear();
  }

  close(): void {
    this.powerOff();
    if (this.#temporaryFolder) fs.rmSync(this.#temporaryFolder, { recursive: true, force: true });
    this.#names = this.#temporaryFolder = undefined;
  }

  /** Made at the first use, since most programs have none. */
  #folder(): HostNames {
    if (this.#names) return this.#names;
    if (this.stateDirectory === undefined) this.#temporaryFolder = fs.mkdtempSync(join(tmpdir(), "chipscript-files-"));
    const root = this.#temporaryFolder ?? join(this.stateDirectory ?? "", "files");
    fs.mkdirSync(root, { recursive: true });
    this.#names = new HostNames(root, this.platform);
    return this.#names;
  }
}
