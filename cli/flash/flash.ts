/** Writes an image to a board, from finding it to restarting it. */
import { ESPError } from "esptool-js";
import { UserError } from "../../compiler/user-error.js";
import { decodeTable, tableSize } from "../partitions/binary.js";
import { bootloaderOffset, type Partition, tableOffset } from "../partitions/table.js";
import { formatBytes } from "../terminal.js";
import type { Chip, ChipFacts } from "./chip.js";
import { BoardFinder, type Search } from "./find-board.js";
import type { Image, Part } from "./image.js";
import { displacedData, dividesInTwo, keepsTinyUf2 } from "./kept-data.js";
import { PortLost } from "./transport.js";

export interface FlashOptions extends Search {
  readonly erase: boolean;
  /** For a UART bridge. */
  readonly baudRate: number;
  /** Asks the user a question of yes or no. */
  readonly confirm: (question: string) => Promise<boolean>;
  /** 1 means written and verified. */
  readonly onProgress: (part: Part, fraction: number) => void;
}

export interface FlashResult extends ChipFacts {
  readonly port: string;
  readonly erased: boolean;
  /** The board had Chipscript before, and still has its settings. */
  readonly upgraded: boolean;
  /** The names of the parts that differed from what the board held. */
  readonly written: readonly string[];
  /** Waits for the firmware's own port. */
  findFirmware(): Promise<string | undefined>;
}

/** Where a FAT volume's first sector ends in its signature. */
async function holdsFat(chip: Chip, { offset }: Partition): Promise<boolean> {
  return (await chip.read(offset + 510, 2)).readUInt16LE() === 0xaa55;
}

async function findDataAtRisk(chip: Chip, before: Partition[], image: Image, flashSize: number): Promise<Partition[]> {
  const atRisk: Partition[] = [];
  for (const old of displacedData(before, image.partitions)) {
    const size = Math.min(old.size, flashSize - old.offset);
    if (size <= 0 || (await chip.holds(old.offset, Buffer.alloc(size, 0xff)))) continue;
    const isDivided = keepsTinyUf2(before, image.partitions) && dividesInTwo(old, image.partitions);
    if (!isDivided || (await holdsFat(chip, old))) atRisk.push(old);
  }
  return atRisk;
}

async function requireConsent(atRisk: readonly Partition[], { confirm }: FlashOptions): Promise<void> {
  const names = atRisk.map(({ name, size }) => `${JSON.stringify(name)} (${formatBytes(size)})`).join(", ");
  const problem = `The board has data that this image's partition table cannot keep, in ${names}.`;
  if (await confirm(`${problem}\nErase the whole flash?`)) return;
  throw new UserError(`${problem} Nothing was written. Use --erase to give it up, or an image with the same table.`);
}

function checkFlashSize(image: Image, flashSize: number, { say }: FlashOptions): void {
  const sizes = `The image is for ${formatBytes(image.flashSize)} of flash, and the board has ${formatBytes(flashSize)}.`;
  if (flashSize < image.flashSize) throw new UserError(`${sizes} Choose its board with --board; see "devs boards".`);
  if (flashSize > image.flashSize) say(`${sizes} The rest stays unused.`);
}

export async function flashImage(image: Image, options: FlashOptions): Promise<FlashResult> {
  const { say, onProgress } = options;
  const finder = new BoardFinder(options);
  const chip = await finder.enterDownloadMode();
  const port = chip.transport.port.path;
  let hasChanged = false;
  try {
    const facts = await chip.prepare(options.baudRate);
    say(`found ${facts.chip} on ${port}, with ${formatBytes(facts.flashSize)} of flash`);
    checkFlashSize(image, facts.flashSize, options);
    const before = decodeTable(await chip.read(tableOffset, tableSize)) ?? [];
    const atRisk = options.erase ? [] : await findDataAtRisk(chip, before, image, facts.flashSize);
    if (atRisk.length > 0) await requireConsent(atRisk, options);
    const erased = options.erase || atRisk.length > 0;

    hasChanged = true;
    if (erased) {
      say("erasing the flash, which can take a minute");
      await chip.erase();
    }
    // TinyUF2's own bootloader is what notices a double tap of RESET.
    const keepsBootloader = !erased && keepsTinyUf2(before, image.partitions);
    const written: string[] = [];
    for (const part of image.parts) {
      if ((keepsBootloader && part.offset === bootloaderOffset) || (await chip.holds(part.offset, part.bytes)))
        continue;
      await chip.write(part, (fraction) => onProgress(part, Math.min(fraction, 0.99)));
      onProgress(part, 1);
      written.push(part.name);
    }
    await chip.restart();
    const upgraded = !erased && before.some(({ name }) => name === "modules");
    return { ...facts, port, erased, upgraded, written, findFirmware: () => finder.findFirmware(chip) };
  } catch (error) {
    // A board that was refused goes back to what it was running.
    if (error instanceof UserError && !hasChanged) await chip.restart().catch(() => {});
    if (!(error instanceof ESPError || error instanceof PortLost)) throw error;
    const cause = error instanceof PortLost ? `${port} went away` : error.message.replace(/\.$/, "");
    const state = hasChanged ? "The firmware may be incomplete until you flash again." : "Nothing was written.";
    throw new UserError(`Flashing failed: ${cause}. ${state} Check the cable, or try another USB socket.`);
  } finally {
    await chip.transport.close();
  }
}
