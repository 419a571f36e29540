import type { DeployResult, DeviceStatus, HeapUse, SwitchResult } from "./device/types.js";
import { counted, formatBytes, paint } from "./terminal.js";

const maxNamesShown = 8;

function listed(ids: readonly string[]): string {
  const more = ids.length - maxNamesShown;
  return ids.slice(0, maxNamesShown).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function describeSwitch({ outcome, reloaded, removed, reason, warning }: SwitchResult): string {
  const summaries = {
    started: paint.green("started"),
    reloaded: `${paint.green("reloaded")} ${listed(reloaded.map(({ id }) => id))}`.trimEnd(),
    restarted: paint.yellow("restarted") + (reason ? `: ${reason}` : ""),
    unchanged: "unchanged",
  };
  const notes = [
    ...reloaded.flatMap(({ id, because }) => (because ? `${id} ran again because it ${because}` : [])),
    ...reloaded.flatMap(({ id, kept = [] }) => (kept.length > 0 ? `${id} kept ${listed(kept)}` : [])),
    ...(removed.length > 0 ? [`ended ${listed(removed)}, which nothing imports now`] : []),
  ];
  const warnings = warning ? [`${paint.yellow("warning")}: ${warning}`] : [];
  return [summaries[outcome], ...notes.map((note) => paint.dim(`  ${note}`)), ...warnings].join("\n");
}

export function describeDeploy(result: DeployResult, milliseconds: number): string {
  const { sent, sentBytes, modules } = result;
  const names = sent.length > 0 && sent.length < modules ? `${listed(sent)}, ` : "";
  const details = `(${names}${formatBytes(sentBytes)}, ${Math.round(milliseconds)} ms)`;
  return `sent ${sent.length} of ${counted(modules, "module")} ${paint.dim(details)}, ${describeSwitch(result)}`;
}

function describeHeap(heap: HeapUse | undefined): string | undefined {
  return heap && `${formatBytes(heap.used)} of ${formatBytes(heap.size)}`;
}

function describeDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function describeStatus(url: string, status: DeviceStatus): string {
  const { app, store } = status;
  const rows: [label: string, value: string | false | undefined][] = [
    ["device", url],
    ["board", status.board],
    ["firmware", `${status.firmware}, format ${status.format}`],
    ["uptime", describeDuration(status.uptimeMs)],
    ["key", !status.provisioned && "none, so it takes no deploys"],
    ["safe mode", status.safeMode],
    ["app", app.state + (app.restartInMs === undefined ? "" : `, restarts in ${describeDuration(app.restartInMs)}`)],
    ["program", app.program && `${app.program}, ${counted(app.modules ?? 0, "module")}`],
    ["app heap", describeHeap(app.heap)],
    ["crashes", app.crashes > 0 && String(app.crashes)],
    ["problem", app.problem],
    ["last error", app.error],
    ["previous", store.previous],
    ["uploaded", store.staged],
    ["store", `${formatBytes(store.freeBytes)} free, programs up to ${formatBytes(store.maxProgramBytes)}`],
    ["system heap", describeHeap(status.system.heap)],
  ];
  const width = 13;
  return rows
    .flatMap(([label, value]) =>
      value ? label.padEnd(width) + value.trimEnd().replaceAll("\n", `\n${" ".repeat(width)}`) : [],
    )
    .join("\n");
}
