import type { Colors } from "picocolors/types.js";
import { UserError } from "../compiler/user-error.js";
import { DeviceError } from "./device/types.js";

/** What a user sees of anything thrown. Our own stack shows only with DEVS_DEBUG set. */
export function describeError(error: unknown, paint: Colors): string {
  if (error instanceof DeviceError && error.appStack) {
    return `${paint.red("error")}: ${error.message}\n${error.appStack.trimEnd()}`;
  }
  if (error instanceof UserError) return error.render(paint);
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const details = process.env.DEVS_DEBUG
    ? stack
    : "Please report it, with the output of the same command under DEVS_DEBUG=1.";
  return `${paint.red("internal error")}: ${message}\nThis is a fault in Chipscript. ${details}`;
}
