// AbortController and AbortSignal.
import { append } from "native:intrinsics";
import { defineGlobalClass } from "../library/members";
import { BuiltinEvent, BuiltinEventTarget } from "./events";
import { domException } from "./exception";
import { inspectSymbol } from "./symbols";
import { typeError } from "./throw";
import { startTimer, toDelay, unreferenced } from "./timers";

/** Only code that holds this can make a signal. */
const permit = {};

let abort: (signal: BuiltinAbortSignal, reason: unknown) => void;

class BuiltinAbortSignal extends BuiltinEventTarget {
  /** Undefined until aborted. */
  #reason: unknown = undefined;
  #handler: unknown = null;

  static {
    abort = (signal, reason) => {
      if (signal.#reason !== undefined) return;
      signal.#reason = reason === undefined ? domException("This operation was aborted", "AbortError") : reason;
      signal.dispatchEvent(new BuiltinEvent("abort"));
    };
  }

  constructor(given: unknown = undefined) {
    if (given !== permit) throw typeError("Illegal constructor");
    super();
  }

  static abort(reason: unknown = undefined): BuiltinAbortSignal {
    const signal = new BuiltinAbortSignal(permit);
    abort(signal, reason);
    return signal;
  }

  static timeout(delay: unknown): BuiltinAbortSignal {
    const signal = new BuiltinAbortSignal(permit);
    const expire = (): void => abort(signal, domException("The operation was aborted due to timeout", "TimeoutError"));
    startTimer(expire, toDelay(delay), [], unreferenced);
    return signal;
  }

  static any(signals: Iterable<BuiltinAbortSignal>): BuiltinAbortSignal {
    const combined = new BuiltinAbortSignal(permit);
    const sources: BuiltinAbortSignal[] = [];
    for (const source of signals) {
      if (source.#reason !== undefined) abort(combined, source.#reason);
      append(sources, source);
    }
    for (const source of sources) {
      source.addEventListener("abort", () => abort(combined, source.#reason), { signal: combined });
    }
    return combined;
  }

  get aborted(): boolean {
    return this.#reason !== undefined;
  }

  get reason(): unknown {
    return this.#reason;
  }

  get onabort(): unknown {
    return this.#handler;
  }

  set onabort(handler: unknown) {
    this.removeEventListener("abort", this.#handler, true);
    this.#handler = typeof handler === "function" ? handler : null;
    // Capturing keeps it apart from the same function added as an ordinary listener.
    this.addEventListener("abort", this.#handler, true);
  }

  throwIfAborted(): void {
    if (this.#reason !== undefined) throw this.#reason;
  }

  [inspectSymbol](): string {
    return `AbortSignal { aborted: ${this.aborted} }`;
  }
}

class BuiltinAbortController {
  readonly #signal = new BuiltinAbortSignal(permit);

  get signal(): BuiltinAbortSignal {
    return this.#signal;
  }

  abort(reason: unknown = undefined): void {
    abort(this.#signal, reason);
  }

  [inspectSymbol](): string {
    return `AbortController { signal: AbortSignal { aborted: ${this.#signal.aborted} } }`;
  }
}

defineGlobalClass("AbortSignal", BuiltinAbortSignal);
defineGlobalClass("AbortController", BuiltinAbortController);
