import { appHeapSize, appHeapUsed } from "native:system/app";
import { boardId, firmwareVersion, systemHeapSize, systemHeapUsed } from "native:system/device";
import { now } from "./async";
import { describeFormat, ownFormat } from "./bundle/format";
import { currentKey } from "./key";
import { spaceBesideCurrent } from "./store/banks";
import { stored } from "./store/journal";
import { bankSize } from "./store/layout";
import { programId, unitCount } from "./store/program";
import { appStatus, health } from "./supervisor/health";

/**
 * cli/device/types.ts describes the fields. Only the key's holder gets `details`: an app's error may hold its secrets,
 * and exact heap figures take a collection, which a stranger must not be able to force on the app.
 */
export function deviceStatus(details: boolean): object {
  const state = appStatus();
  const space = spaceBesideCurrent();
  return {
    board: boardId(),
    firmware: firmwareVersion(),
    format: describeFormat(ownFormat),
    uptimeMs: now(),
    provisioned: !!currentKey(),
    safeMode: health.safeMode,
    app: {
      state,
      program: programId(stored.current),
      modules: unitCount(stored.current) || undefined,
      crashes: health.crashes,
      restartInMs: health.restartAt === undefined ? undefined : Math.max(0, health.restartAt - now()),
      problem: health.problem,
      error: details ? health.error : undefined,
      heap: state === "running" ? { size: appHeapSize(), used: appHeapUsed(details) } : undefined,
    },
    store: {
      previous: programId(stored.previous),
      staged: programId(stored.staged),
      maxProgramBytes: bankSize,
      freeBytes: space ? space.limit - space.start : bankSize,
    },
    system: { heap: { size: systemHeapSize(), used: systemHeapUsed(details) } },
  };
}
