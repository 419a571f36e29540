import { firmwareVersion } from "native:system/device";
import { crc32, sha256Finish, sha256Start, sha256Update } from "native:system/hash";
import { HttpError } from "../../modules/http/error";
import type { Sink } from "../../modules/http/sink";
import { readWord, toHex } from "../bytes";
import { bankSize } from "../store/layout";
import type { Program } from "../store/program";
import { ProgramWriter, tooLarge } from "../store/writer";
import { bundleMagic, checkFormat, damaged, headerSize, maxUnits, ownFormat, rowSize, trailerSize } from "./format";
import { isNativeKnown } from "./natives";

enum Part {
  Header,
  Row,
  Natives,
  Unit,
  Trailer,
  End,
}

const maxNativeBytes = 4096;
const maxNativeName = 64;
/** The natives' names and the trailer are not stored. */
export const maxBundleSize = bankSize + maxNativeBytes + trailerSize;

/** Streams a bundle into the store. It keeps one row of the table in memory, and five bytes for each unit. */
export class BundleReceiver implements Sink {
  private readonly field = new Uint8Array(headerSize);
  private readonly digest = sha256Start();
  private part = Part.Header;
  private partSize = headerSize;
  private position = 0;
  private received = 0;
  private crc = 0;
  private length = 0;
  private nativeBytes = 0;
  private nativeName = "";
  private index = 0;
  private nextUnit = 0;
  // Both are there from the end of the header.
  private isSent!: Uint8Array;
  private writer!: ProgramWriter;
  /** A fault that damage could imitate. It is told only once the checksum has proved right. */
  private refusal: unknown;

  write(bytes: Uint8Array, start: number, end: number): void {
    sha256Update(this.digest, bytes, start, end);
    this.received += end - start;
    for (let at = start; at < end; ) {
      if (this.part === Part.End) throw damaged("there are bytes after its end");
      const stop = Math.min(end, at + this.partSize - this.position);
      if (this.part !== Part.Trailer) this.crc = crc32(this.crc, bytes, at, stop);
      if (this.part === Part.Natives) this.readNatives(bytes, at, stop);
      else if (this.part !== Part.Unit) this.field.set(bytes.subarray(at, stop), this.position);
      else if (!this.refusal) this.writer.writeUnit(this.index, this.position, bytes, at, stop);
      this.position += stop - at;
      at = stop;
      if (this.position === this.partSize) this.endPart();
    }
  }

  /** `sha256` is what the sender says of the bytes, in hexadecimal. */
  finish(sha256?: string): Program {
    if (this.received === 0) throw new HttpError(400, "No bundle came. Send it as the body, or as the field `file`.");
    if (this.part === Part.Header) throw damaged(`it has only ${this.received} bytes`);
    if (this.part !== Part.End) throw damaged(`it is cut short, at ${this.received} of ${this.length} bytes`);
    if (sha256 !== undefined && sha256.toLowerCase() !== toHex(sha256Finish(this.digest))) {
      throw damaged("its SHA-256 is not the one in the address");
    }
    if (this.refusal) throw this.refusal;
    return this.writer.finish(ownFormat);
  }

  private begin(part: Part, size: number): void {
    this.part = part;
    this.partSize = size;
    this.position = 0;
  }

  private endPart(): void {
    if (this.part === Part.Header) this.readHeader();
    else if (this.part === Part.Row) this.readRow();
    else if (this.part !== Part.Trailer) this.beginNextUnit();
    else if (readWord(this.field, 0) === this.crc) this.part = Part.End;
    else throw damaged("its checksum is wrong");
  }

  private readHeader(): void {
    const header = this.field;
    if (readWord(header, 0) !== bundleMagic)
      throw new HttpError(400, "This is not a bundle. Make one with `devs build`.");
    if (readWord(header, 20) !== crc32(0, header, 0, 20)) throw damaged("its header's checksum is wrong");
    checkFormat(readWord(header, 4));
    this.length = readWord(header, 8);
    const count = readWord(header, 12);
    this.nativeBytes = readWord(header, 16);
    if (this.length > maxBundleSize) throw tooLarge(this.length);
    if (count > maxUnits) {
      throw new HttpError(413, `The program has ${count} modules, and a device takes at most ${maxUnits}.`);
    }
    if (count === 0 || this.nativeBytes > maxNativeBytes) throw damaged("its header makes no sense");
    this.nextUnit = headerSize + count * rowSize + this.nativeBytes;
    this.isSent = new Uint8Array(count);
    this.writer = new ProgramWriter(count);
    this.begin(Part.Row, rowSize);
  }

  private readRow(): void {
    const offset = readWord(this.field, 0);
    const size = readWord(this.field, 4);
    if (size === 0 || size % 4 !== 0 || (offset !== 0 && offset !== this.nextUnit)) throw damaged("its table is wrong");
    const isHeld = this.writer.addRow(this.field);
    if (offset !== 0) {
      this.isSent[this.index] = 1;
      this.nextUnit += size;
    } else if (!isHeld) {
      this.refusal ??= new HttpError(412, "The bundle leaves out a module that this device lacks. Send all of it.");
    }
    this.position = 0;
    if (++this.index === this.isSent.length) this.endTable();
  }

  private endTable(): void {
    if (this.nextUnit + trailerSize !== this.length) throw damaged("its table is wrong");
    try {
      if (!this.refusal) this.writer.place();
    } catch (error) {
      this.refusal = error;
    }
    this.index = -1;
    if (this.nativeBytes > 0) this.begin(Part.Natives, this.nativeBytes);
    else this.beginNextUnit();
  }

  private readNatives(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const character = String.fromCharCode(bytes[at] as number);
      if (character !== "\n") {
        if (this.nativeName.length < maxNativeName) this.nativeName += character;
        continue;
      }
      if (!isNativeKnown(this.nativeName)) {
        this.refusal ??= new HttpError(
          409,
          `The program needs the native function ${this.nativeName}, which firmware ${firmwareVersion()} lacks. ` +
            (this.nativeName.includes("#") ? 'Run "devs firmware build", then "devs flash".' : "Update the firmware."),
        );
      }
      this.nativeName = "";
    }
  }

  private beginNextUnit(): void {
    this.index = this.isSent.indexOf(1, this.index + 1);
    if (this.index < 0) this.begin(Part.Trailer, trailerSize);
    else this.begin(Part.Unit, this.writer.unitSize(this.index));
  }
}
