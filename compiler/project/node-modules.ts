import { listDeviceModules } from "./device-modules.js";

const netAdvice = 'Use "chipscript/net", which has TCP, TLS, UDP and name lookups.';

const alternatives: Readonly<Record<string, string>> = {
  assert: "Throw an Error when a condition fails.",
  buffer: "Use Uint8Array, DataView, TextEncoder, TextDecoder, atob and btoa.",
  console: "Use the global console.",
  crypto: "Use the global crypto.getRandomValues, or a pure JavaScript package such as @noble/hashes.",
  dgram: netAdvice,
  dns: netAdvice,
  events: "Use a pure JavaScript package such as mitt or eventemitter3.",
  fs: 'Import the same synchronous functions, such as readFileSync, from "chipscript/fs".',
  http: 'Use the global fetch, or serve from "chipscript/http".',
  https: "Use the global fetch.",
  net: netAdvice,
  path: "Join paths as strings, or use a pure JavaScript package such as pathe.",
  perf_hooks: "Use the global performance.now.",
  process: "Write output with console.log, and read the clock with performance.now.",
  querystring: "Use the global URLSearchParams.",
  stream: "Use async generators and for await.",
  string_decoder: "Use the global TextDecoder.",
  timers: "Use the global setTimeout and setInterval, wrapped in a Promise if you want to await them.",
  tls: netAdvice,
  url: "Use the globals URL and URLSearchParams.",
  util: "console.log formats values as util.inspect does, and TextEncoder and TextDecoder are globals.",
  zlib: "Use a pure JavaScript package such as fflate.",
};

export function nodeModuleRefusal(specifier: string): string {
  const name = specifier.replace(/^node:/, "").replace(/\/.*/, "");
  const advice = alternatives[name] ?? `Use a pure JavaScript package, or one of ${listDeviceModules().join(", ")}.`;
  return `"${specifier}" is one of Node's own modules, which a device does not have. ${advice}`;
}
