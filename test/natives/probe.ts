/** Natives of every type, in TypeScript and in C, and a program that must print the same with either. */
export const probe = {
  "probe/probe.native.ts": `
    import type { Int, Uint } from "chipscript/native";
    console.log("the stand-in is loaded");
    let calls = 0;
    export function add(a: Int, b: Int): Int { return a + b; }
    export function negate(a: Uint): Uint { return -a; }
    export function half(a: number): number { return a / 2; }
    export function not(a: boolean): boolean { return !a; }
    export function byteCount(text: string): Int { return new TextEncoder().encode(text).length; }
    export function second(_first: string, text: string): string { return text.slice(1); }
    export function greeting(): string { return "gr\u00fc\u00df \u{1f600}"; }
    export function scale(from: Int16Array, by: number, to: Float64Array): void {
      from.forEach((value, index) => { to[index] = value * by; });
    }
    export function fail(message: string): string { throw new Error(message); }
    export function weigh(text: string): number { return text.length + 0.5; }
    export function count(): Int { return ++calls; }`,
  "probe/probe.c": `
    #include <stdio.h>
    #include <string.h>
    #include "probe.native.h"
    static int32_t calls;
    int32_t probe_add(int32_t a, int32_t b) { return (int32_t)((uint32_t)a + (uint32_t)b); }
    uint32_t probe_negate(uint32_t a) { return -a; }
    double probe_half(double a) { return a / 2; }
    bool probe_not(bool a) { return !a; }
    int32_t probe_byte_count(const char *text) { return (int32_t)strlen(text); }
    const char *probe_second(const char *first, const char *text) { (void)first; return text + 1; }
    const char *probe_greeting(void) { return "gr\u00fc\u00df \u{1f600}"; }
    void probe_scale(int16_t *from, uint32_t count, double by, double *to, uint32_t room) {
      for (uint32_t i = 0; i < count && i < room; i++) to[i] = from[i] * by;
    }
    const char *probe_fail(const char *message) { chipscript_throw(message); return NULL; }
    double probe_weigh(const char *text) { return strlen(text) + 0.5; }
    int32_t probe_count(void) { return ++calls; }
    void probe_on_app_end(void) { fprintf(stderr, "released after %d\\n", (int)calls); calls = 0; }`,
  "probe.ts": `
    import * as all from "./probe/probe.native";
    const probe: any = all;
    console.log(probe.add(2 ** 31 - 1, 1.9), probe.negate(1), probe.half(0.5), probe.not(0), probe.not("x"));
    console.log(probe.byteCount("\u00e9\u{1f600}\\ud800\\0cut"), probe.greeting(), probe.count(), probe.count());
    const out = new Float64Array(3);
    console.log(probe.scale(Int16Array.of(9, -2, 3, 9).subarray(1, 3), 1.5, out), out.join());
    for (const call of [() => probe.add("1", 2), () => probe.half(), () => probe.scale(new Uint16Array(2), 1, out),
      () => probe.scale([1], 1, out), () => probe.fail("100%s \u00fc")]) {
      try { call(); } catch (error) { console.log(String(error)); }
    }
    // Enough garbage that the collector moves strings which C has been lent.
    let wrong = 0;
    for (let i = 0; i < 3000; i++) {
      const text = "\u00e9" + i + "x".repeat(i % 300);
      if (probe.second(text + i, "-" + text) !== text) wrong++;
      for (let j = 0; j < 8; j++) if (probe.weigh("abc") !== 3.5) wrong++;
    }
    console.log(wrong, "wrong");`,
};

export const probeOutput = `-2147483648 4294967295 0.25 true false
9 gr\u00fc\u00df \u{1f600} 1 2
undefined -3,4.5,0
${"TypeError: An argument has the wrong type\n".repeat(4)}Error: 100%s \u00fc
0 wrong
`;
