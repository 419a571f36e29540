/** Lets an app control the reload server, and replace itself with a bundle that it got some other way. */
import { fileClose, fileOpen, fileRead } from "native:app/files";
import { onOwnerEnd, runUnowned } from "native:builtins";
import { check } from "./fs/errors";
import { callSystem } from "./system/call";
import { maxAttachmentSize } from "./system/wire";

export interface ServerOptions {
  /** The default is the device's own: 8080, or the port that a simulator was given. */
  readonly port?: number;
}

export interface LoadOptions {
  /** Starts the new program afresh, where a hot reload would do. */
  readonly restart?: boolean;
}

export interface LoadResult {
  /** The new program's id, as `devs status` shows it. */
  readonly program: string;
  readonly outcome: "reloaded" | "unchanged";
}

let cancelUndo: (() => void) | undefined;

/** The choice lasts as long as the module that made it, so a program that was replaced or refused locks no one out. */
function choose(name: string, args: unknown[]): Promise<unknown> {
  cancelUndo?.();
  cancelUndo = onOwnerEnd(() => {
    cancelUndo = undefined;
    // It fails only when a later choice overtakes it.
    runUnowned(() => callSystem("server.start", []).catch(() => {}));
  });
  return callSystem(name, args);
}

/** Starts the reload server, or moves it, and gives its port. If the port is in use, it rejects and changes nothing. */
export async function startServer({ port }: ServerOptions = {}): Promise<number> {
  if (port !== undefined && !(Number.isInteger(port) && port > 0 && port < 65536)) {
    throw new RangeError(`A port is a whole number from 1 to 65535, not ${port}`);
  }
  return (await choose("server.start", [port])) as number;
}

/** Stops the reload server, until `startServer`, a reload of the calling module, or the app's end. */
export async function stopServer(): Promise<void> {
  await choose("server.stop", []);
}

/** Through the natives, so that a program does not carry all of chipscript/fs for this. */
async function loadFile(path: string, options: LoadOptions): Promise<LoadResult> {
  const piece = new Uint8Array(maxAttachmentSize);
  let descriptor = check(fileOpen(path, 0), "open", path);
  const cancelClose = onOwnerEnd(close);
  function close(): void {
    fileClose(descriptor);
    descriptor = -1;
  }
  function* pieces(): Generator<Uint8Array> {
    const read = (): number => check(fileRead(descriptor, piece, -1), "read", path);
    for (let size = read(); size > 0; size = read()) yield piece.subarray(0, size);
    // Before the switch, so that the new program finds the file free to replace.
    close();
  }
  try {
    return await loadBundle(pieces(), options);
  } finally {
    cancelClose();
    close();
  }
}

/**
 * Stores a bundle and switches to it, with the same checks and trial as a deploy. As a file's path or in pieces, it may be
 * larger than the heap.
 * If it is refused this rejects, with the new program's stack as the `cause` if it threw. If the switch restarts the app
 * or replaces the calling module, the caller does not live to see the result.
 */
export async function loadBundle(
  bundle: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  options: LoadOptions = {},
): Promise<LoadResult> {
  if (typeof bundle === "string") return loadFile(bundle, options);
  const load = await callSystem("load.begin", []);
  for await (const piece of bundle instanceof Uint8Array ? [bundle] : bundle) {
    if (!(piece instanceof Uint8Array)) throw new TypeError("A bundle is a path, a Uint8Array, or several Uint8Arrays");
    for (let start = 0; start < piece.length; start += maxAttachmentSize) {
      await callSystem("load.write", [load], piece.subarray(start, start + maxAttachmentSize));
    }
  }
  const { program, outcome } = (await callSystem("load.finish", [load, options.restart])) as LoadResult;
  return { program, outcome };
}
