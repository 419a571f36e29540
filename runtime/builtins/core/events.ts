// Event and EventTarget, without a tree to travel through.
import { uptime } from "native:core/host";
import { deleteOwn } from "native:core/object";
import { append } from "native:intrinsics";
import { defineGlobalClass } from "../library/members";
import { enqueue, type Job } from "./jobs";
import { OwnedListener } from "./owner";
import { typeError } from "./throw";
import { isObject, type Properties, quote } from "./values";

interface EventState {
  readonly type: string;
  readonly cancelable: boolean;
  readonly bubbles: boolean;
  readonly timeStamp: number;
  target: unknown;
  currentTarget: unknown;
  prevented: boolean;
  stopped: boolean;
}

export class BuiltinEvent {
  readonly #state: EventState;

  constructor(type: unknown, options: Properties | undefined = undefined) {
    this.#state = {
      type: `${type}`,
      cancelable: !!options?.cancelable,
      bubbles: !!options?.bubbles,
      timeStamp: uptime(),
      target: null,
      currentTarget: null,
      prevented: false,
      stopped: false,
    };
  }

  static stateOf(event: unknown): EventState {
    if (isObject(event) && #state in event) return event.#state;
    throw typeError(`The "event" argument must be an instance of Event. Received ${quote(event)}`);
  }

  get type(): string {
    return this.#state.type;
  }
  get target(): unknown {
    return this.#state.target;
  }
  get currentTarget(): unknown {
    return this.#state.currentTarget;
  }
  get cancelable(): boolean {
    return this.#state.cancelable;
  }
  get bubbles(): boolean {
    return this.#state.bubbles;
  }
  get defaultPrevented(): boolean {
    return this.#state.prevented;
  }
  get timeStamp(): number {
    return this.#state.timeStamp;
  }
  preventDefault(): void {
    this.#state.prevented = this.#state.cancelable;
  }
  stopPropagation(): void {
    // An event goes to one target only, so there is nowhere to keep it from.
  }
  stopImmediatePropagation(): void {
    this.#state.stopped = true;
  }
}

class BuiltinCustomEvent extends BuiltinEvent {
  readonly #detail: unknown;

  constructor(type: unknown, options: Properties | undefined = undefined) {
    super(type, options);
    this.#detail = options?.detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }
}

interface Registration {
  readonly type: string;
  readonly capture: boolean;
  readonly once: boolean;
  /** The signal that ends it, and its listener there. That goes with it, or a long-lived signal would fill the heap. */
  readonly signal: BuiltinEventTarget | undefined;
  readonly remove: () => void;
  /** Undefined once removed. */
  owned: OwnedListener | undefined;
}

function rethrow(job: Job): never {
  throw job.value;
}

/** A listener's error does not reach whoever dispatched the event: it is uncaught. */
function throwLater(error: unknown): void {
  enqueue({ next: undefined, owner: undefined, run: rethrow, value: error, failed: true });
}

function isCapture(options: unknown): boolean {
  return !!(isObject(options) ? options.capture : options);
}

export class BuiltinEventTarget {
  /** Replaced rather than changed on removal, so that a dispatch under way keeps its place. */
  #registrations: Registration[] = [];

  #find(type: string, listener: unknown, capture: boolean): Registration | undefined {
    for (const each of this.#registrations) {
      if (each.type === type && each.owned?.listener === listener && each.capture === capture) return each;
    }
    return undefined;
  }

  #remove(registration: Registration): void {
    registration.owned?.release();
    registration.owned = undefined;
    registration.signal?.removeEventListener("abort", registration.remove);
    const others: Registration[] = [];
    for (const each of this.#registrations) if (each !== registration) append(others, each);
    this.#registrations = others;
  }

  addEventListener(type: unknown, listener: unknown, options: unknown = undefined): void {
    if (listener === undefined || listener === null) return;
    if (!isObject(listener)) {
      throw typeError(`The "listener" argument must be an instance of EventListener. Received ${quote(listener)}`);
    }
    const { once, signal } = (isObject(options) ? options : {}) as {
      once?: unknown;
      signal?: BuiltinEventTarget & { aborted: boolean };
    };
    const remove = (): void => this.#remove(registration);
    const registration: Registration = {
      type: `${type}`,
      capture: isCapture(options),
      once: !!once,
      signal,
      remove,
      owned: undefined,
    };
    if (signal?.aborted || this.#find(registration.type, listener, registration.capture)) return;
    signal?.addEventListener("abort", remove, { once: true });
    registration.owned = new OwnedListener(listener, remove);
    append(this.#registrations, registration);
  }

  removeEventListener(type: unknown, listener: unknown, options: unknown = undefined): void {
    const registration = this.#find(`${type}`, listener, isCapture(options));
    if (registration) this.#remove(registration);
  }

  dispatchEvent(event: unknown): boolean {
    const state = stateOf(event);
    state.target = state.currentTarget = this;
    const registrations = this.#registrations;
    for (let index = 0, count = registrations.length; index < count && !state.stopped; index++) {
      const registration = registrations[index] as Registration;
      const owned = registration.owned;
      if (registration.type !== state.type || owned === undefined) continue;
      if (registration.once) this.#remove(registration);
      const listener = owned.listener as Properties;
      try {
        if (typeof listener === "function") owned.call(this, [event]);
        else if (listener.handleEvent) owned.call(listener, [event], listener.handleEvent);
      } catch (error) {
        throwLater(error);
      }
    }
    state.currentTarget = null;
    return !state.prevented;
  }
}

const { stateOf } = BuiltinEvent;
deleteOwn(BuiltinEvent, "stateOf");

defineGlobalClass("Event", BuiltinEvent);
defineGlobalClass("CustomEvent", BuiltinCustomEvent);
defineGlobalClass("EventTarget", BuiltinEventTarget);
