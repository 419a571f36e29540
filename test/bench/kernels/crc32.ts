const table = new Int32Array(256);
const data = new Uint8Array(1024);

function work(): number {
  for (let n = 0; n < 256; n++) {
    let entry = n;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? (entry >>> 1) ^ 0xedb88320 : entry >>> 1;
    table[n] = entry;
  }
  for (let i = 0; i < data.length; i++) data[i] = i * 31 + 7;
  let crc = 0;
  for (let round = 0; round < 200; round++) {
    data[round] = crc;
    crc = ~0;
    for (let i = 0; i < data.length; i++) crc = table[(crc ^ data[i]) & 255] ^ (crc >>> 8);
    crc = ~crc;
  }
  return crc >>> 0;
}

console.log(work());

export {};
