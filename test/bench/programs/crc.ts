// Bit operations: CRC-16/MODBUS over a frame.
function crc16(frame: number[]): number {
  let crc = 0xffff;
  for (let i = 0; i < frame.length; i++) {
    crc ^= frame[i];
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc & 1) !== 0 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
    }
  }
  return crc;
}

const frame: number[] = [];
for (let i = 0; i < 256; i++) frame.push((i * 31 + 7) & 0xff);
let total = 0;
for (let round = 0; round < 900; round++) {
  frame[round & 0xff] = round & 0xff;
  total = (total + crc16(frame)) & 0xffffff;
}
console.log(total);

export {};
