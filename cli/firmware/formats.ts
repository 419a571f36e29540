/** The two forms in which firmware reaches a board. */
import { bootChoice, firstSlot } from "../flash/image.js";
import { encodeTable } from "../partitions/binary.js";
import { bootloaderOffset, type Partition, tableOffset } from "../partitions/table.js";

/** The app goes to ota_0. ESP-IDF's own merge would put it in a factory slot, which is where TinyUF2 lives. */
export function mergeImage(bootloader: Buffer, partitions: readonly Partition[], app: Buffer): Buffer {
  const parts = [
    { offset: bootloaderOffset, bytes: bootloader },
    { offset: tableOffset, bytes: encodeTable(partitions) },
    { offset: firstSlot(partitions)?.offset ?? 0, bytes: app },
    ...[bootChoice(partitions) ?? []].flat(),
  ];
  const image = Buffer.alloc(Math.max(...parts.map(({ offset, bytes }) => offset + bytes.length)), 0xff);
  for (const { offset, bytes } of parts) image.set(bytes, offset);
  return image;
}

const blockSize = 512;
const payloadSize = 256;
const startMagic = [0x0a324655, 0x9e5d5157];
const endMagic = 0x0ab16f30;
const hasFamily = 0x2000;
const esp32s2Family = 0xbfdd4eee;

/** TinyUF2 takes the app alone, from address 0. */
export function encodeUf2(app: Buffer): Buffer {
  const count = Math.ceil(app.length / payloadSize);
  const file = Buffer.alloc(count * blockSize);
  for (let index = 0; index < count; index++) {
    const block = file.subarray(index * blockSize, (index + 1) * blockSize);
    const address = index * payloadSize;
    const header = [...startMagic, hasFamily, address, payloadSize, index, count, esp32s2Family];
    for (const [place, word] of header.entries()) block.writeUInt32LE(word, place * 4);
    const payload = block.subarray(header.length * 4, header.length * 4 + payloadSize);
    app.copy(payload.fill(0xff), 0, address);
    block.writeUInt32LE(endMagic, blockSize - 4);
  }
  return file;
}
