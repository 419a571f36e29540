// Identifies a W25Q-series flash chip, whose chip select is on GPIO 12, and shows its first bytes.
import * as spi from "chipscript/spi";

const readJedecId = 0x9f;
const readData = 0x03;

const chip = spi.open().device({ cs: 12, hertz: 10_000_000 });
const hex = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");

function read(address: number, count: number): Uint8Array {
  return chip.transaction(() => {
    chip.write([readData, (address >> 16) & 0xff, (address >> 8) & 0xff, address & 0xff]);
    return chip.read(count);
  });
}

const [, maker, , sizeBits] = chip.transfer([readJedecId, 0, 0, 0]);
if (maker === 0x00 || maker === 0xff) console.log("no flash chip answers");
else console.log(`maker ${hex([maker])}, ${2 ** sizeBits / 1024} KB, starts with ${hex(read(0, 8))}`);
