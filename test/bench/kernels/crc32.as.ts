const table = new StaticArray<u32>(256);
const data = new StaticArray<u8>(1024);

export function work(): u32 {
  for (let n: u32 = 0; n < 256; n++) {
    let entry = n;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? (entry >> 1) ^ 0xedb88320 : entry >> 1;
    table[n] = entry;
  }
  for (let i = 0; i < data.length; i++) data[i] = u8(i * 31 + 7);
  let crc: u32 = 0;
  for (let round = 0; round < 200; round++) {
    data[round] = u8(crc);
    crc = ~0;
    for (let i = 0; i < 1024; i++) crc = unchecked(table[(crc ^ data[i]) & 255]) ^ (crc >> 8);
    crc = ~crc;
  }
  return crc;
}
