import { HttpError } from "./error";
import { type HeaderLimits, HeaderParser } from "./headers";
import type { Sink } from "./sink";
import { carriageReturn, headerParameter, lineFeed } from "./syntax";

enum Reading {
  Content,
  DelimiterLine,
  Headers,
  Done,
}

const partLimits: HeaderLimits = { names: ["content-disposition"], keptBytes: 640, totalBytes: 2048 };
const maxBoundaryLength = 70;
const hyphen = 45;

/** The boundary of a multipart form, or undefined for any other content type. */
export function formBoundary(contentType = ""): string | undefined {
  if (!contentType.toLowerCase().startsWith("multipart/form-data")) return undefined;
  const boundary = headerParameter(contentType, "boundary", ";");
  if (!boundary || boundary.length > maxBoundaryLength) {
    throw new HttpError(400, `A multipart form needs a boundary of 1 to ${maxBoundaryLength} characters.`);
  }
  return boundary;
}

/** Streams each field of a multipart form (RFC 7578) to the sink that `open` gives for its name, if any. */
export class MultipartDecoder implements Sink {
  private readonly delimiter: Uint8Array;
  private readonly open: (name: string | undefined) => Sink | undefined;
  private reading = Reading.Content;
  /** How much of the delimiter has just gone by. The first one needs no line break before it. */
  private matched = 2;
  private headers: HeaderParser | undefined;
  private field: Sink | undefined;

  constructor(boundary: string, open: (name: string | undefined) => Sink | undefined) {
    this.delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
    this.open = open;
  }

  get done(): boolean {
    return this.reading === Reading.Done;
  }

  write(bytes: Uint8Array, start: number, end: number): void {
    let at = start;
    while (at < end && this.reading !== Reading.Done) {
      if (this.reading === Reading.Content) at = this.readContent(bytes, at, end);
      else if (this.headers) {
        at = this.headers.write(bytes, at, end);
        if (!this.headers.done) return;
        this.field = this.open(headerParameter(this.headers.get("content-disposition") ?? "", "name", ";"));
        this.headers = undefined;
        this.reading = Reading.Content;
      } else {
        const byte = bytes[at++];
        if (byte === hyphen) this.reading = Reading.Done;
        else if (byte === lineFeed) {
          this.headers = new HeaderParser(partLimits, false);
          this.reading = Reading.Headers;
        }
      }
    }
  }

  /** Only the delimiter's first byte is a carriage return, so a failed match never hides the start of another. */
  private readContent(bytes: Uint8Array, start: number, end: number): number {
    const { delimiter, field } = this;
    let matched = this.matched;
    // The matched bytes that came in earlier pieces. They were held back, and are content after all if the match fails.
    let held = matched;
    let at = start;
    while (at < end && matched < delimiter.length) {
      const byte = bytes[at++];
      if (byte === delimiter[matched]) matched++;
      else if (matched > 0) {
        if (held > 0) field?.write(delimiter, 0, held);
        held = 0;
        matched = byte === carriageReturn ? 1 : 0;
      }
    }
    const contentEnd = at - (matched - held);
    if (contentEnd > start) field?.write(bytes, start, contentEnd);
    this.matched = matched % delimiter.length;
    if (matched === delimiter.length) this.reading = Reading.DelimiterLine;
    return at;
  }
}
