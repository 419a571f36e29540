// The app's VM. Messages pass through `sendMessage` and `receiveMessage` of the built-ins.
import type { Int } from "../types";

/** Stops any app, empties both mailboxes, and starts a fresh VM at the helper `main`, with no units. */
export declare function appStart(): void;
/** Ends the VM wherever it is, and releases its sockets and pins. What it had sent can still be received. */
export declare function appStop(): void;
/** 0 not started or stopped, 1 busy, 2 waiting for an event, 3 exited, 4 failed. Event 5 tells of 3 and 4. */
export declare function appState(): Int;
export declare function appExitCode(): Int;
/** In state 4: one line about the error that escaped the event loop. */
export declare function appFailure(): string;
/** For how many milliseconds the app has been running without a call of `waitForEvent`. */
export declare function appBusyTime(): Int;

export declare function appHeapSize(): Int;
/** With `collect`, garbage is collected first; otherwise it counts as used. 0 without a VM. */
export declare function appHeapUsed(collect: boolean): Int;
/** Whether an app may import a native of that name. */
export declare function appHasNative(name: string): boolean;
