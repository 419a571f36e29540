import { readBundle, writeBundle } from "../../compiler/bundle/index.js";
import { DeviceError, type UploadResult } from "./types.js";

/** Sends a program without the modules that the device holds, by whatever way `send` has. */
export async function sendChanges<Answer extends { program: string }>(
  bundle: Uint8Array,
  held: readonly string[],
  send: (body: Uint8Array) => Promise<Answer>,
): Promise<Answer & UploadResult> {
  const { units } = readBundle(bundle);
  const sendWithout = async (omit: ReadonlySet<string>): Promise<Answer & UploadResult> => {
    const body = writeBundle(
      units.map(({ bytes }) => bytes),
      { omit },
    );
    const sent = units.filter(({ hash }) => !omit.has(hash)).map(({ metadata }) => metadata.id);
    return { ...(await send(body)), sent, sentBytes: body.length, modules: units.length };
  };
  try {
    return await sendWithout(new Set(held));
  } catch (error) {
    // Someone else's deploy came in between, or a stored module has gone bad.
    if (error instanceof DeviceError && error.status === 412) return sendWithout(new Set());
    throw error;
  }
}
