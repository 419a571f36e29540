import uPlot from "uplot";
import { element, setText, span } from "./dom.js";
import { briefNumber, timeOfDay } from "./format.js";

const windowMs = 60_000;
const maxPoints = 6000;
const height = 96;
const openedAt = Date.now();

export interface PlotOptions {
  readonly describe: (value: number) => string;
  /** Gives the times of reloads. */
  readonly marks: () => readonly number[];
  /** Of the vertical axis, so that a ripple does not look like a wave. */
  readonly leastSpan?: number;
}

function rangeOf(min: number | null, max: number | null, leastSpan: number): uPlot.Range.MinMax {
  if (min === null || max === null) return [0, 1];
  const margin = Math.max(0, leastSpan - (max - min)) / 2;
  return uPlot.rangeNum(min - margin, max + margin, 0.1, true);
}

/** One value over the last minute. */
export class Plot {
  readonly figure: HTMLElement;
  readonly #area = element("div", { className: "area" });
  readonly #readout = span("figure");
  readonly #times: number[] = [];
  readonly #values: (number | null)[] = [];
  readonly #chart: uPlot;
  readonly #describe: PlotOptions["describe"];
  #latest = "";

  constructor(name: string, { describe, marks, leastSpan = 0 }: PlotOptions) {
    this.#describe = describe;
    const caption = element("figcaption", {}, element("bdi", {}, name), this.#readout);
    this.figure = element("figure", { className: "plot" }, caption, this.#area);
    // A canvas cannot use the theme's colours, so the style sheet lends them through these properties.
    const style = getComputedStyle(this.#area);
    const axis: uPlot.Axis = {
      font: "11px system-ui, sans-serif",
      stroke: () => style.color,
      grid: { stroke: () => style.borderTopColor, width: 1 },
      ticks: { show: false },
    };
    const line = { stroke: () => style.stroke, fill: () => style.fill, width: 1.5, points: { show: false } };
    this.#chart = new uPlot(
      {
        width: 0,
        height,
        padding: [8, 2, 8, 0],
        legend: { show: false },
        cursor: { y: false, drag: { x: false }, sync: { key: "plots" } },
        scales: { x: { time: false }, y: { range: (_, min, max) => rangeOf(min, max, leastSpan) } },
        axes: [{ show: false }, { ...axis, size: 44, space: 24, values: (_, ticks) => ticks.map(briefNumber) }],
        series: [{}, line],
        hooks: {
          setCursor: [() => this.#showReadout()],
          draw: [(chart) => drawMarks(chart, marks(), style.color)],
        },
      },
      [[], []],
      this.#area,
    );
    new ResizeObserver(() => this.#chart.setSize({ width: this.#area.clientWidth, height })).observe(this.#area);
  }

  /** Null breaks the line. `text` is how the value reads. */
  add(at: number, value: number | null, text: string): void {
    this.#times.push(at);
    this.#values.push(value);
    this.#latest = text;
    // One point stays beyond the edge, for the line to come from.
    while (this.#times.length > maxPoints || (this.#times[1] ?? at) < at - windowMs) {
      this.#times.shift();
      this.#values.shift();
    }
  }

  draw(now: number): void {
    this.#area.hidden = this.#values.every((value) => value === null);
    const start = Math.max(now - windowMs, Math.min(openedAt, now - windowMs / 6));
    this.#chart.setData([this.#times, this.#values], false);
    this.#chart.setScale("x", { min: start, max: now });
    this.#showReadout();
  }

  remove(): void {
    this.#chart.destroy();
    this.figure.remove();
  }

  #showReadout(): void {
    const index = this.#chart.cursor.idx ?? -1;
    const [at, value] = [this.#times[index], this.#values[index]];
    const isPointedAt = at !== undefined && typeof value === "number";
    setText(this.#readout, isPointedAt ? `${this.#describe(value)} at ${timeOfDay(at)}` : this.#latest);
  }
}

function drawMarks(chart: uPlot, times: readonly number[], color: string): void {
  const { ctx: context, bbox: box } = chart;
  context.save();
  context.strokeStyle = color;
  context.lineWidth = 1;
  context.setLineDash([3, 3]);
  context.beginPath();
  for (const x of times.map((at) => Math.round(chart.valToPos(at, "x", true))).filter((x) => x >= box.left)) {
    context.moveTo(x, box.top);
    context.lineTo(x, box.top + box.height);
  }
  context.stroke();
  context.restore();
}
