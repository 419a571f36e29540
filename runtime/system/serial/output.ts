// What goes to the host: queued messages first, then the log, straight from its ring.
import { lineWrite } from "native:system/line";
import { logDroppedLines, logEnd, logRead, logStart } from "native:system/log";
import { characterEdge } from "../../modules/system/serial";
import { serviceSoon } from "./line";
import { checksum, counters, line, type Session } from "./session";
import { batchType, Channel, Direction, type Envelope, encodeBatch, encodeEnvelope, Kind } from "./wire/envelope";
import { encodeFrame, frameHeaderSize } from "./wire/frames";
import { toBytes } from "./wire/protobuf";
import { maxPayloadSize } from "./wire/requests";

/** An estimate of what a message takes besides its payload: on the line, and in the heap. */
const recordOverhead = 20;
const heapOverhead = 96;
const maxQueuedBytes = 768;
const lineFeed = 10;
const carriageReturn = 13;

function record(session: Session, channel: number, kind: Kind, payload: Uint8Array, type = ""): Envelope {
  const microseconds = Math.floor(performance.now() * 1000);
  return { channel, direction: Direction.FromDevice, sequence: ++session.sequence, microseconds, kind, type, payload };
}

export function isCongested(): boolean {
  return (line.session?.queuedBytes ?? 0) >= maxQueuedBytes;
}

/** Queues a message. A terminal gets none of an app's. The caller must not go on while `isCongested`. */
export function send(channel: number, kind: Kind, data: string | Uint8Array, type = ""): void {
  const { session } = line;
  if (!session || !(session.framed || channel <= Channel.Console)) return;
  let rest = toBytes(data);
  do {
    const size = kind === Kind.Text ? characterEdge(rest, maxPayloadSize) : rest.length;
    session.queue.push(record(session, channel, kind, size < rest.length ? rest.subarray(0, size) : rest, type));
    session.queuedBytes += size + heapOverhead;
    rest = rest.subarray(size);
  } while (rest.length > 0);
  serviceSoon();
}

/** Resolves once there is room in the queue, or the host has gone. */
export function room(): Promise<void> | undefined {
  return isCongested() ? new Promise((resolve) => line.session?.waitingForRoom.push(resolve)) : undefined;
}

export function wakeSenders(session: Session): void {
  for (const resolve of session.waitingForRoom.splice(0)) resolve();
}

function countLines(text: Uint8Array): number {
  let count = 0;
  for (let at = text.indexOf(lineFeed); at >= 0; at = text.indexOf(lineFeed, at + 1)) count++;
  return count;
}

function passLogLines(session: Session, count: number): void {
  session.logLines += count;
  line.logLines = Math.max(line.logLines, session.logLines);
}

/** Whole lines if it can. A host that reads slowly costs no memory: it is told what it missed. */
function takeLog(session: Session): Envelope | undefined {
  const start = logStart();
  const lost = logDroppedLines() - session.logLines;
  // Our time slice has ended in between, and the app has written more.
  if (start !== logStart()) return takeLog(session);
  session.logPosition = Math.max(session.logPosition, start);
  if (lost > 0) {
    counters.lostLogLines += lost;
    passLogLines(session, lost);
    return record(session, Channel.Log, Kind.Text, toBytes(`[system] ${lost} lines of the log were dropped here\n`));
  }
  if (session.logPosition === logEnd()) return undefined;
  const bytes = new Uint8Array(Math.min(maxPayloadSize + 1, logEnd() - session.logPosition));
  if (logRead(session.logPosition, bytes) < 0) return takeLog(session);
  const size = bytes.lastIndexOf(lineFeed, maxPayloadSize - 1) + 1 || characterEdge(bytes, maxPayloadSize);
  session.logPosition += size;
  const text = bytes.subarray(0, size);
  passLogLines(session, countLines(text));
  return record(session, Channel.Log, Kind.Text, text);
}

function takeQueued(session: Session): Envelope | undefined {
  const next = session.queue.shift();
  if (next) session.queuedBytes -= next.payload.length + heapOverhead;
  return next;
}

function forTerminal(text: Uint8Array): Uint8Array {
  const shown = new Uint8Array(text.length + countLines(text));
  let size = 0;
  for (const byte of text) {
    if (byte === lineFeed) shown[size++] = carriageReturn;
    shown[size++] = byte;
  }
  return shown;
}

/** Takes along the messages that fit, in a batch if that is shorter than their own frames would be. */
function frameFrom(session: Session, first: Envelope): Uint8Array {
  const records = [encodeEnvelope(first)];
  let space = maxPayloadSize - first.payload.length;
  // A host's tool looks for the manifest outside batches.
  const batchable = first.kind !== Kind.Control;
  for (let next = session.queue[0]; batchable && next && next.kind !== Kind.Control; next = session.queue[0]) {
    space -= next.payload.length + recordOverhead;
    if (space < 0) break;
    takeQueued(session);
    records.push(encodeEnvelope(next));
  }
  for (const { length } of records) counters.rawBytes += frameHeaderSize + length;
  let payload = records[0] as Uint8Array;
  if (records.length > 1 || (batchable && payload.length > 4 * recordOverhead)) {
    const batch = encodeEnvelope({
      ...first,
      channel: Channel.Control,
      kind: Kind.Batch,
      type: batchType,
      payload: encodeBatch(records),
    });
    if (records.length > 1 || batch.length < payload.length) payload = batch;
  }
  counters.sentBytes += frameHeaderSize + payload.length;
  return encodeFrame(payload, checksum);
}

/** Writes some of what is waiting. Gives false if there was nothing. */
export function writeSome(session: Session): boolean {
  if (!session.writing) {
    // The log gets every fourth turn at least, so that an app's messages cannot crowd it out.
    const logFirst = ++session.turns % 4 === 0;
    const next = (logFirst ? takeLog(session) : undefined) ?? takeQueued(session) ?? takeLog(session);
    if (!next) return false;
    const isText = next.kind === Kind.Text && (next.channel === Channel.Console || next.channel === Channel.Log);
    if (session.framed || next.kind === Kind.Control) session.writing = frameFrom(session, next);
    else if (isText) session.writing = forTerminal(next.payload);
    if (!isCongested()) wakeSenders(session);
  }
  const { writing } = session;
  if (writing) {
    const written = lineWrite(writing, 0, writing.length);
    session.writing = written < writing.length ? writing.subarray(written) : undefined;
  }
  return true;
}
