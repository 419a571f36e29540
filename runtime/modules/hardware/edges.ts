/** Turns the interrupts' queue into each pin's events, with debouncing. */
import { gpioEdgeAge, gpioNextEdge, gpioRead, gpioWatch } from "native:app/gpio";
import { runUnowned } from "native:builtins";
import { Listeners, onPinsEvent } from "./listeners";

export interface Edge {
  /** The new level. */
  readonly high: boolean;
  /** When the interrupt came, by `performance.now()`. */
  readonly time: number;
  /** Edges before this one came too fast, and were lost. */
  readonly afterLoss: boolean;
}

/** The queue's size. A signal that keeps refilling it must not keep the program's timers waiting. */
const edgesPerTurn = 64;

const watchers = new Map<number, EdgeWatcher>();
let isDelivering = false;

/** A test that has just made the edges has its own clock, by which they have no age. */
export function deliverEdges(areFresh = false): void {
  if (isDelivering) return;
  isDelivering = true;
  try {
    for (let count = 0; count < edgesPerTurn; count++) {
      const edge = gpioNextEdge();
      if (edge < 0) return;
      const time = performance.now() - (areFresh ? 0 : gpioEdgeAge() / 1000);
      watchers.get(edge & 63)?.take((edge & 64) !== 0, time, (edge & 128) !== 0);
    }
  } finally {
    isDelivering = false;
  }
}

onPinsEvent(deliverEdges);

/** Watches a pin for as long as it has listeners. */
export class EdgeWatcher {
  readonly #listeners = new Listeners<Edge>(() => this.#stop());
  /** The level of the last interrupt, and the level last told. */
  #rawLevel = false;
  #level = false;
  #changedAt = 0;
  #hasLost = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly pin: number,
    private readonly debounceMs: number,
  ) {}

  /** For adding one. */
  listeners(): Listeners<Edge> {
    if (watchers.get(this.pin) !== this) {
      this.#level = this.#rawLevel = gpioRead(this.pin);
      this.#hasLost = false;
      gpioWatch(this.pin, true);
      watchers.set(this.pin, this);
    }
    return this.#listeners;
  }

  close(): void {
    this.#listeners.close();
    this.#stop();
  }

  take(high: boolean, time: number, followsLoss: boolean): void {
    // A pulse that was over before the interrupt could read the pin.
    if (high === this.#rawLevel && !followsLoss) this.#change(!high, time);
    this.#hasLost ||= followsLoss;
    this.#change(high, time);
  }

  #change(high: boolean, time: number): void {
    // A busy program finds whole presses in the queue, which no timer has seen.
    if (time - this.#changedAt >= this.debounceMs) this.#settle();
    // A listener may have been the last, or have released the pin.
    if (watchers.get(this.pin) !== this) return;
    this.#rawLevel = high;
    this.#changedAt = time;
    clearTimeout(this.#timer);
    if (this.debounceMs === 0) this.#settle();
    else this.#timer = runUnowned(() => setTimeout(() => this.#settleIfQuiet(), this.debounceMs));
  }

  #settleIfQuiet(): void {
    const timer = this.#timer;
    deliverEdges();
    if (this.#timer === timer) this.#settle();
  }

  #settle(): void {
    if (this.#level === this.#rawLevel) return;
    this.#level = this.#rawLevel;
    const edge = { high: this.#level, time: this.#changedAt, afterLoss: this.#hasLost };
    this.#hasLost = false;
    this.#listeners.emit(edge.high ? "rise" : "fall", edge);
    this.#listeners.emit("change", edge);
  }

  #stop(): void {
    if (watchers.get(this.pin) !== this) return;
    watchers.delete(this.pin);
    clearTimeout(this.#timer);
    gpioWatch(this.pin, false);
  }
}
