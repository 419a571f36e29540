// `import.meta.hot`.
import { writeOutput } from "native:core/host";
import { append } from "native:intrinsics";
import { errorText } from "../crash";
import { extrasOf, type ModuleRecord, none } from "../modules/records";
import { type Owner, runAs } from "../owner";
import { typeError } from "../throw";
import { type Callable, type Properties, quote, requireCallable } from "../values";

export type Hook = "dispose" | "prune" | "accept" | "decline" | "beforeReload" | "afterReload";

function toHook(event: unknown): Hook {
  if (event === "beforeReload" || event === "vite:beforeUpdate") return "beforeReload";
  if (event === "afterReload" || event === "vite:afterUpdate") return "afterReload";
  throw typeError(`import.meta.hot has no event ${quote(event)}: use "beforeReload" or "afterReload"`);
}

function addHook(record: ModuleRecord, hook: Hook, callback: unknown): void {
  if (hook !== "decline") requireCallable(callback);
  const extras = extrasOf(record);
  extras.hooks ??= [];
  append(extras.hooks, [hook, callback]);
}

export class HotContext {
  readonly #record: ModuleRecord;

  constructor(record: ModuleRecord) {
    this.#record = record;
  }

  get data(): Properties {
    const extras = extrasOf(this.#record);
    extras.hotData ??= {};
    return extras.hotData;
  }

  dispose(callback: unknown): void {
    addHook(this.#record, "dispose", callback);
  }

  prune(callback: unknown): void {
    addHook(this.#record, "prune", callback);
  }

  /** Every module accepts reloads. The callback is given the namespace once the next instance has run. */
  accept(callback: unknown): void {
    if (callback !== undefined) addHook(this.#record, "accept", callback);
  }

  decline(): void {
    addHook(this.#record, "decline", undefined);
  }

  on(event: unknown, callback: unknown): void {
    addHook(this.#record, toHook(event), callback);
  }

  off(event: unknown, callback: unknown): void {
    const hook = toHook(event);
    const extras = extrasOf(this.#record);
    const others: typeof extras.hooks = [];
    for (const each of extras.hooks ?? none) if (each[0] !== hook || each[1] !== callback) append(others, each);
    extras.hooks = others;
  }

  own(work: unknown): unknown {
    requireCallable(work);
    return runAs(this.#record.owner, work, undefined, []);
  }
}

export function hooksOf(record: ModuleRecord, hook: Hook): unknown[] {
  const callbacks: unknown[] = [];
  for (const each of record.extras?.hooks ?? none) if (each[0] === hook) append(callbacks, each[1]);
  return callbacks;
}

/** An error is logged and no more: old code that is broken must not keep out the code that mends it. */
export function callSafely(record: ModuleRecord, owner: Owner | undefined, callback: unknown, argument: unknown): void {
  try {
    runAs(owner, callback as Callable, undefined, [argument]);
  } catch (error) {
    writeOutput(2, `A reload callback of ${record.id} threw ${errorText(error)}\n`);
  }
}
