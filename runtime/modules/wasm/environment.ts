// What AssemblyScript's library imports from "env".

/** For `console.log`, `Date.now` and their like, under a name that no export of the module can hide. */
export const globals = globalThis;

/** A `throw`, a failed assertion, or (with the line -1) a full shadow stack. */
export function abort(message: string | null, file: string | null, line: number, column: number): never {
  if ((line | 0) === -1) {
    throw new RangeError("AssemblyScript's stack is full. Raise it with a line such as // @stack-size 8k");
  }
  throw new Error(`${message ?? "Assertion failed"}${file ? ` (${file}:${line}:${column})` : ""}`);
}

export function trace(message: string | null, count: number, ...numbers: number[]): void {
  console.log(`trace: ${message}`, ...numbers.slice(0, count));
}

export function seed(): number {
  return Math.random() * 2 ** 53;
}
