// The VM's own machinery: roots, functions, coroutines, stack traces and modules.
import type { Box, Closure, Coroutine, Int, Module, Vector } from "../types";

/** By the names in native/vm/roots.h and compiler/bytecode/helpers.ts. Both work only while the ROM is being built. */
export declare function getRoot(name: string): unknown;
export declare function setRoot(name: string, value: unknown): void;

/** An index into `functionKinds`, or -1 for what is not a closure. */
export declare function functionKind(value: unknown): Int;
export declare function isConstructor(value: unknown): boolean;
export declare function functionModule(fn: Closure): Module;
/** Makes `stub` run `replacement`'s code from now on, or gives false if either has captures. Calls under way are unaffected. */
export declare function retargetFunction(stub: Closure, replacement: Closure): boolean;
/** The host's native of that name as a function, or undefined. */
export declare function hostNative(name: string): unknown;

/** 0 awaiting, 1 at a yield, 2 at a yield*, 3 not begun, 4 running, 5 ended. */
export declare function coroutineState(coroutine: Coroutine): Int;
/** Ends a coroutine that is not running, without running any of it. */
export declare function coroutineAbandon(coroutine: Coroutine): void;
/** The next value of a cursor that IterOpen made for a plain array is for `cursorNext`; this tells the two kinds apart. */
export declare function isArrayCursor(cursor: unknown): boolean;

/**
 * The innermost frames that have source positions, leaving out those of constructors that are building `error`.
 * The VM's own errors keep one under the private name `traceKey`, beside a hidden `message`.
 */
export declare function captureTrace(error: unknown): Vector;
/** Four items for each frame: function name, file, line, column. */
export declare function describeTrace(trace: Vector): (string | number)[];
/** The module of the innermost frame that is not a built-in's. */
export declare function callerModule(): Module | undefined;

export declare function moduleMetadata(module: Module): string;
/** A fresh instance of the same unit. */
export declare function moduleClone(module: Module): Module;
/** A closure of `instantiate` (0) or `evaluate` (1). */
export declare function moduleEntry(module: Module, which: Int): Closure;
/** A box slot gives and takes its Box; each starts with one of its own. Other slots give and take values, or the hole. */
export declare function moduleGetSlot(module: Module, slot: Int): unknown;
export declare function moduleSetSlot(module: Module, slot: Int, value: unknown): void;
/** One value for the linker to keep with an instance. */
export declare function moduleRecord(module: Module): unknown;
export declare function moduleSetRecord(module: Module, record: unknown): void;
export declare function createBox(value: unknown): Box;
/** May be the hole. */
export declare function boxGet(box: Box): unknown;
export declare function boxSet(box: Box, value: unknown): void;

export declare function collectGarbage(): void;
export declare function heapSize(): Int;
export declare function heapUsed(): Int;
