import type * as builtins from "native:builtins";
import { appHasNative } from "native:system/app";

/** Whether an app may import this name, from the host or from the built-ins. */
export function isNativeKnown(name: string): boolean {
  const fromBuiltins: Record<keyof typeof builtins, true> = {
    formatValues: true,
    isSupervised: true,
    keepAlive: true,
    onHostEvent: true,
    onMessage: true,
    onOwnerEnd: true,
    ownListener: true,
    postMessage: true,
    runUnowned: true,
  };
  return appHasNative(name) || Object.hasOwn(fromBuiltins, name);
}
