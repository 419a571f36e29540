import { listDeviceModules } from "./device-modules.js";

const alternatives: Readonly<Record<string, string>> = {
  assert: "Throw an Error when a condition fails.",
  buffer: "Use Uint8Array, DataView, TextEncoder, TextDecoder, atob and btoa.",
  console: "Use the global console.",
  crypto: "Use the global crypto.getRandomValues, or a pure JavaScript package such as @noble/hashes.",
  events: "Use a pure JavaScript package such as mitt or eventemitter3.",
  fs: 'Import the same synchronous functions, such as readFileSync, from "chipscript/fs".',
  path: "Join paths as strings, or use a pure JavaScript package such as pathe.",
  perf_hooks: "Use the global performance.now.",
  process: "Write output with console.log, and read the clock with performance.now.",
  querystring: "Use encodeURIComponent and decodeURIComponent.",
  stream: "Use async generators and for await.",
  string_decoder: "Use the global TextDecoder.",
  timers: "Use the global setTimeout and setInterval, wrapped in a Promise if you want to await them.",
  url: "Use encodeURIComponent and decodeURIComponent.",
  util: "console.log formats values as util.inspect does, and TextEncoder and TextDecoder are globals.",
  zlib: "Use a pure JavaScript package such as fflate.",
};

export function nodeModuleRefusal(specifier: string): string {
  const name = specifier.replace(/^node:/, "").replace(/\/.*/, "");
  const advice = alternatives[name] ?? `Use a pure JavaScript package, or one of ${listDeviceModules().join(", ")}.`;
  return `"${specifier}" is one of Node's own modules, which a device does not have. ${advice}`;
}
