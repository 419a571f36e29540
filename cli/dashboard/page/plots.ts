/** A plot for each heap, and one for each value of the telemetry. */
import type { HeapUse } from "../../device/types.js";
import type { Update } from "../protocol.js";
import { byId, element } from "./dom.js";
import { fullNumber, size } from "./format.js";
import { Plot } from "./plot.js";

const maxTelemetryPlots = 16;
const maxMarks = 100;
const leastHeapSpanKb = 4;
const frameMs = 100;

export function plotsPanel(): (update: Update) => void {
  const telemetryPlots = new Map<string, Plot>();
  const excess = element("p", { className: "note" }, `Only the first ${maxTelemetryPlots} values are shown.`);
  let heapPlots: Plot[] = [];
  let marks: number[] = [];

  function addPlot(name: string, describe: (value: number) => string, leastSpan?: number): Plot {
    const plot = new Plot(name, { describe, leastSpan, marks: () => marks });
    byId("plots").append(plot.figure);
    return plot;
  }

  function addHeap(plot: Plot | undefined, heap: HeapUse | undefined): void {
    plot?.add(Date.now(), heap ? heap.used / 1024 : null, heap ? `${size(heap.used)} of ${size(heap.size)}` : "–");
  }

  function addValue(at: number, name: string, value: unknown): void {
    if (!telemetryPlots.has(name)) {
      if (telemetryPlots.size < maxTelemetryPlots) telemetryPlots.set(name, addPlot(name, fullNumber));
      else if (!excess.isConnected) byId("plots").append(excess);
      byId("no-telemetry").hidden = true;
    }
    const isPlottable = typeof value === "number" || typeof value === "boolean";
    const text = typeof value === "number" ? fullNumber(value) : JSON.stringify(value);
    telemetryPlots.get(name)?.add(at, isPlottable ? Number(value) : null, text);
  }

  const all = (): Plot[] => [...heapPlots, ...telemetryPlots.values()];
  setInterval(() => {
    if (document.hidden || document.body.classList.contains("disconnected")) return;
    for (const plot of all()) plot.draw(Date.now());
  }, frameMs);

  return ({ identity, status, telemetry = [], reloads = [] }) => {
    if (identity) {
      for (const plot of all()) plot.remove();
      excess.remove();
      telemetryPlots.clear();
      marks = [];
      heapPlots = ["App heap", "System heap"].map((name) =>
        addPlot(name, (kilobytes) => size(kilobytes * 1024), leastHeapSpanKb),
      );
      byId("no-telemetry").hidden = false;
    }
    if (status !== undefined) {
      addHeap(heapPlots[0], status?.app.heap);
      addHeap(heapPlots[1], status?.system.heap);
    }
    if (reloads.length > 0)
      marks = [...marks, ...reloads.flatMap(({ at, program }) => (program ? at : []))].slice(-maxMarks);
    for (const { at, values } of telemetry)
      for (const [name, value] of Object.entries(values)) addValue(at, name, value);
  };
}
