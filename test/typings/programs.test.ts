import { expect, test } from "vitest";
import { findCaseFiles, loadCases } from "../language/harness/cases.js";
import { createProgram, errorsOf } from "./program.js";

test("the typings are sound by themselves", () => {
  expect(errorsOf(createProgram({}))).toEqual([]);
});

test("the algorithm programs type-check", () => {
  const cases = findCaseFiles()
    .filter((file) => /library.algorithms-/.test(file))
    .flatMap(loadCases);
  expect(cases.length).toBeGreaterThan(100);
  const sources = cases.map(({ name, files }) => [`/${name.replace(/\W/g, "-")}.ts`, files["main.ts"]]);
  expect(errorsOf(createProgram(Object.fromEntries(sources)))).toEqual([]);
});

test("programs written for the web or for Node's globals type-check", () => {
  const source = `
    await new Promise((resolve) => setTimeout(resolve, 10));
    await new Promise<void>((resolve) => setTimeout(resolve));
    let asNumber: number | undefined = setInterval((text: string) => console.log(text), 5, "tick");
    let asHandle: ReturnType<typeof setTimeout> | null = setTimeout(() => {}).unref();
    clearInterval(asNumber);
    clearTimeout(asHandle);
    const controller = new AbortController();
    controller.signal.addEventListener("abort", (event) => console.log(event.type), { once: true });
    const bytes: Uint8Array = crypto.getRandomValues(new TextEncoder().encode(atob("AAAA")));
    console.log(new TextDecoder().decode(bytes.buffer), performance.now(), structuredClone({ a: [1] }).a[0]);
    console.log((1234.5).toLocaleString("en-US", { maximumFractionDigits: 1 }), "a".localeCompare("b", "en"));
    console.log(clearTimeout instanceof Function, Function.prototype.call, [1].values() instanceof Object);
    using resource = { [Symbol.dispose]() {} };
    class Failure extends Error {
      constructor(cause: unknown) {
        super("failed", { cause });
        Error.captureStackTrace(this, Failure);
      }
    }
    const logged = (method: () => void, context: ClassMethodDecoratorContext) => method;
    class Node { @logged visit() {} }
    import.meta.hot.dispose((data) => { data.count = 1; });
  `;
  expect(errorsOf(createProgram({ "/main.ts": source }))).toEqual([]);
});

test("what the device lacks is an error", () => {
  const absent = [
    "eval('1')",
    "new Function('')",
    "new Proxy({}, {})",
    "Intl.NumberFormat()",
    "BigInt(1)",
    "new BigInt64Array(1)",
    "new DataView(new ArrayBuffer(8)).getBigInt64(0)",
    "new SharedArrayBuffer(1)",
    "Atomics.add",
    "new FinalizationRegistry(() => {})",
    "document.title",
    "window",
    "process.env",
    "require('fs')",
    "Buffer.from('')",
  ];
  const program = createProgram(Object.fromEntries(absent.map((source, index) => [`/${index}.ts`, source])));
  expect(absent.filter((_, index) => errorsOf(program, `/${index}.ts`).length === 0)).toEqual([]);
});
