// What the built-ins offer to the device's modules and the system program, as `native:builtins`. These are TypeScript
// (runtime/builtins/core/services.ts), linked by name like the host's natives.

/** Sets the one handler for a source of `nextEvent`, from 3 up. It runs as no module's work. */
export declare function onHostEvent(source: number, handler: (handle: number) => void): void;
/** Counts things that may yet cause an event, such as open sockets. `devs run` ends when there is none, and no timer. */
export declare function keepAlive(change: number): void;

/** Sets the one handler for messages from the other VM. An app's does not see the reload protocol's. */
export declare function onMessage(handler: (message: string | Uint8Array) => void): void;
/** True in an app that runs under the system program, which `devs run` does not have. */
export declare function isSupervised(): boolean;
/** To the other VM. While its mailbox is full, an app holds messages in order; the system drops them, and gets false. */
export declare function postMessage(message: string | Uint8Array): boolean;

/** Runs `cleanup` when a reload ends the module instance whose work is running now. The result cancels that. */
export declare function onOwnerEnd(cleanup: () => void): () => void;
/**
 * For a program's listener. The result runs it as the work of the module instance that is running now, and does
 * nothing once that has ended. `remove`, if given, is called then, unless `release` was called first.
 */
export declare function ownListener<Args extends unknown[]>(
  listener: (...args: Args) => unknown,
  remove?: () => void,
): { call(receiver: unknown, args: Args): unknown; release(): void };
/** Runs `work` so that no reload ends what it starts. */
export declare function runUnowned<Result>(work: () => Result): Result;

/** What `console.log` would print for these arguments, without the newline. */
export declare function formatValues(values: unknown[]): string;
