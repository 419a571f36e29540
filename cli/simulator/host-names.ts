/**
 * Where a device's paths lie in a folder on the PC. A name stays as it is wherever the host can hold it. One that Windows
 * forbids, or that differs from a neighbour only in case or in Unicode form, is stored in hexadecimal.
 */
import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** No name on a device starts so. */
const escapePrefix = ".chipscript-x";
const escaped = /^\.chipscript-x((?:[0-9a-f]{2})+)$/;
const maxNameBytes = 63;
const forbiddenOnWindows = /[<>:"\\|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/iu;

interface Entry {
  readonly hostName: string;
  /** False for a link, a pipe or the like that someone has put in the folder. */
  readonly isPlain: boolean;
}

function fold(name: string): string {
  return name.normalize("NFD").toUpperCase().toLowerCase();
}

function deviceNameOf(hostName: string): string {
  const hex = escaped.exec(hostName)?.[1];
  const name = hex === undefined ? hostName : Buffer.from(hex, "hex").toString();
  return /[/\0]|^\.\.?$/.test(name) ? hostName : name;
}

export class HostNames {
  /** By folder. They are kept for one turn of the device, so that it sees what others change. */
  readonly #listings = new Map<string, { entries: Map<string, Entry>; names: string[] }>();

  constructor(
    private readonly root: string,
    private readonly platform = process.platform,
  ) {}

  /** The host's path for something that is there, or that is about to be made. */
  locate(path: string): string {
    let folder = this.root;
    for (const name of path.split("/").slice(1)) {
      const entry = this.#listing(folder).entries.get(name);
      // A link could lead out of the folder.
      if (entry?.isPlain === false) throw Object.assign(new Error(`${path} is not a plain file`), { code: "EACCES" });
      folder = join(folder, entry?.hostName ?? this.#newName(folder, name));
    }
    return folder;
  }

  list(path: string): readonly string[] {
    return this.#listing(this.locate(path)).names;
  }

  /** To be called when a name has been made, moved or removed. */
  forget(): void {
    this.#listings.clear();
  }

  #listing(folder: string): { entries: Map<string, Entry>; names: string[] } {
    const known = this.#listings.get(folder);
    if (known) return known;
    const entries = new Map<string, Entry>();
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      entries.set(deviceNameOf(entry.name), { hostName: entry.name, isPlain: entry.isFile() || entry.isDirectory() });
    }
    const names = [...entries.keys()].filter(
      (name) => entries.get(name)?.isPlain && Buffer.byteLength(name) <= maxNameBytes,
    );
    if (this.#listings.size === 0) queueMicrotask(() => this.forget());
    this.#listings.set(folder, { entries, names });
    return { entries, names };
  }

  #newName(folder: string, name: string): string {
    return this.#canHold(folder, name) ? name : escapePrefix + Buffer.from(name).toString("hex");
  }

  #canHold(folder: string, name: string): boolean {
    if (this.platform === "win32" && forbiddenOnWindows.test(name)) return false;
    if (this.platform !== "linux") {
      const folded = fold(name);
      for (const { hostName } of this.#listing(folder).entries.values()) if (fold(hostName) === folded) return false;
    }
    // The disk may have rules of its own for what counts as the same name.
    return lstatSync(join(folder, name), { throwIfNoEntry: false }) === undefined;
  }
}
