// What crc.c imports.
export function progress(done: number): void {
  console.log(`${done} bytes done`);
}
