import { HttpError } from "./error";
import { chunked } from "./request";
import type { Sink } from "./sink";
import { carriageReturn, lineFeed, parseDigits } from "./syntax";

enum Reading {
  Size,
  Extension,
  Data,
  DataEnd,
  Trailer,
  Done,
}

const semicolon = 59;
const maxSizeDigits = 16;

function malformed(): HttpError {
  return new HttpError(400, "The body's chunks are malformed.");
}

/** Finds the end of a body, counted or chunked, and passes on its content. */
export class BodyDecoder implements Sink {
  private readonly sink: Sink;
  private readonly isChunked: boolean;
  private reading: Reading;
  private remaining: number;
  private line = "";

  constructor(length: number, sink: Sink) {
    this.sink = sink;
    this.isChunked = length === chunked;
    this.remaining = length;
    this.reading = this.isChunked ? Reading.Size : length > 0 ? Reading.Data : Reading.Done;
  }

  get done(): boolean {
    return this.reading === Reading.Done;
  }

  write(bytes: Uint8Array, start: number, end: number): void {
    let at = start;
    while (at < end && this.reading !== Reading.Done) {
      if (this.reading === Reading.Data) {
        const count = Math.min(this.remaining, end - at);
        this.sink.write(bytes, at, at + count);
        at += count;
        this.remaining -= count;
        if (this.remaining === 0) this.reading = this.isChunked ? Reading.DataEnd : Reading.Done;
      } else {
        const byte = bytes[at++] as number;
        if (byte === lineFeed) this.endLine();
        else if (byte !== carriageReturn) this.take(byte);
      }
    }
  }

  private take(byte: number): void {
    if (this.reading === Reading.DataEnd) throw malformed();
    if (this.reading === Reading.Trailer) this.line = "-";
    if (this.reading !== Reading.Size) return;
    if (byte === semicolon) this.reading = Reading.Extension;
    else if (this.line.length < maxSizeDigits) this.line += String.fromCharCode(byte);
    else throw malformed();
  }

  private endLine(): void {
    if (this.reading === Reading.DataEnd) this.reading = Reading.Size;
    else if (this.reading === Reading.Trailer) {
      if (this.line === "") this.reading = Reading.Done;
    } else {
      this.remaining = parseDigits(this.line.trim(), 16);
      if (this.remaining < 0) throw malformed();
      this.reading = this.remaining > 0 ? Reading.Data : Reading.Trailer;
    }
    this.line = "";
  }
}
