// The serial line: Wiremux frames for a tool, and plain text for a person at a terminal.
import { lineRead, lineSession, lineWatch } from "native:system/line";
import { logWatch } from "native:system/log";
import { now } from "../async";
import { note } from "../log";
import { isAppCatchingUp, takeAppInput } from "./app-channels";
import { forgetConsole, isConsoleBusy, takeKeys, takeLine } from "./console";
import { forgetRequests, takeRequest } from "./deploy-channel";
import { sendManifest } from "./manifest";
import { isCongested, wakeSenders, writeSome } from "./output";
import { checksum, counters, line, newSession, type Session } from "./session";
import { Channel, Direction, type Envelope, manifestRequestType, visitEnvelopes } from "./wire/envelope";
import { FrameReader } from "./wire/frames";
import { asText } from "./wire/protobuf";
import { maxEnvelopeSize } from "./wire/requests";

const readable = 1;
const writable = 2;
const greetingMs = 150;
/** A frame that pauses this long has been cut short. */
const frameSilenceMs = 300;
/** Messages that come within this time share a batch. */
const gatherMs = 2;
/** Typing is taken in small pieces, since each may hold several commands. */
const keysPerRead = 64;

let sessionNumber = 0;
let reader: FrameReader | undefined;
let lastInputAt = 0;
let timerDueAt = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function takeEnvelope(envelope: Envelope): void {
  const { channel, payload } = envelope;
  if (envelope.direction === Direction.FromDevice || !line.session) return;
  line.session.framed = true;
  line.session.quietUntil = 0;
  if (channel === Channel.Console) takeLine(asText(payload));
  else if (channel === Channel.Deploy) takeRequest(envelope);
  else if (channel > Channel.Deploy) takeAppInput(channel, payload);
  else if (envelope.type === manifestRequestType && !isCongested()) sendManifest();
}

function countDroppedFrame(): void {
  counters.droppedFrames++;
}

function takeFrame(payload: Uint8Array): void {
  try {
    visitEnvelopes(payload, maxEnvelopeSize, takeEnvelope);
  } catch {
    countDroppedFrame();
  }
}

function followHost(): void {
  const number = lineSession();
  if (number === sessionNumber) return;
  sessionNumber = number;
  if (line.session) wakeSenders(line.session);
  line.session = number === 0 ? undefined : newSession(now() + greetingMs);
  reader = undefined;
  forgetConsole();
  forgetRequests();
}

function readSome(session: Session): void {
  reader ??= new FrameReader(maxEnvelopeSize, checksum, {
    text: takeKeys,
    frame: takeFrame,
    dropped: countDroppedFrame,
  });
  const { buffer, filled } = reader;
  const count = lineRead(
    buffer,
    filled,
    session.framed ? buffer.length : Math.min(buffer.length, filled + keysPerRead),
  );
  if (count > 0) {
    lastInputAt = now();
    reader.took(count);
  } else if (now() - lastInputAt >= frameSilenceMs) reader.giveUpWaiting();
}

/** Does one read and one write, so that neither a busy line nor a busy log keeps anything else waiting. */
function exchange(session: Session): void {
  const isHeldUp = isConsoleBusy() || isAppCatchingUp();
  if (!isHeldUp && !isCongested()) readSome(session);
  const quietMs = session.quietUntil - now();
  const hasMore = quietMs <= 0 && writeSome(session);
  if (!hasMore && quietMs <= 0) logWatch(session.logPosition);
  lineWatch((isHeldUp || isCongested() ? 0 : readable) | (hasMore ? writable : 0));
  if (quietMs > 0 || isHeldUp) serviceSoon(isHeldUp ? gatherMs : quietMs);
  else if (reader?.isWithinFrame && !isCongested()) serviceSoon(frameSilenceMs);
}

/** For the line's events and the log's. Never throws: the line is the way in when all else fails. */
export function serviceLine(): void {
  clearTimeout(timer);
  timer = undefined;
  try {
    followHost();
    if (line.session) exchange(line.session);
  } catch (error) {
    // Most likely the heap is full. Begin again, with nothing queued.
    sessionNumber = -1;
    serviceSoon(frameSilenceMs);
    note(`the serial line was reset: ${error}`);
  }
}

export function serviceSoon(delayMs = gatherMs): void {
  if (timer && now() + delayMs >= timerDueAt) return;
  clearTimeout(timer);
  timerDueAt = now() + delayMs;
  timer = setTimeout(serviceLine, delayMs);
}

export function startLine(): void {
  serviceLine();
  // Tells a tool that is already listening that the device has reset.
  sendManifest();
}
