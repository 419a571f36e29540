// Calls C. First make crc.wasm, in this folder:
//
//   clang --target=wasm32 -O2 -nostdlib -Wl,--no-entry,-z,stack-size=4096 crc.c -o crc.wasm
import { buffer, crc, memory } from "./crc.wasm";

const bytes = new TextEncoder().encode("123456789");
new Uint8Array(memory.buffer, buffer()).set(bytes);
console.log((crc(bytes.length) >>> 0).toString(16));

try {
  crc(5000);
} catch (error) {
  console.log(String(error));
}
