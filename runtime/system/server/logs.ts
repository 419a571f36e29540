import { logEnd, logRead, logStart, logWatch } from "native:system/log";
import { type Connection, readable, scratch } from "./connection";
import { sendHead } from "./response";

/** A reader that has vanished looks like one that listens, so the newest always takes the place of the oldest. */
const maxFollowers = 3;
const lineFeed = 10;

const followers: Connection[] = [];

export function wakeFollowers(): void {
  for (const follower of followers) follower.signal.announce();
}

/** Waits for the log to grow. Gives false if the reader has left. */
async function grows(connection: Connection, position: number): Promise<boolean> {
  logWatch(position);
  await connection.ready(readable, Infinity);
  return connection.read(scratch.length) !== 0;
}

/** Copies straight from the log's ring, so a slow reader costs no memory: it is told what it missed. */
async function stream(connection: Connection, from: number, until: number): Promise<void> {
  let position = from;
  let atLineStart = true;
  while (position < until) {
    const size = logRead(position, scratch);
    if (size < 0) {
      const lost = logStart() - position;
      position += lost;
      await connection.write(`${atLineStart ? "" : "\n"}[system] ${lost} bytes of the log were lost here\n`);
      atLineStart = true;
    } else if (size > 0) {
      const sent = connection.offer(scratch, 0, Math.min(size, until - position));
      if (sent > 0) atLineStart = scratch[sent - 1] === lineFeed;
      position += sent;
      if (position < logEnd()) await connection.drained();
    } else if (!(await grows(connection, position))) return;
  }
}

export async function sendLog(connection: Connection, recent: boolean, follow: boolean): Promise<void> {
  const from = recent ? logStart() : logEnd();
  await sendHead(connection, 200, "text/plain; charset=utf-8");
  if (!follow) return stream(connection, from, logEnd());
  if (followers.push(connection) > maxFollowers) followers.shift()?.close();
  try {
    await stream(connection, from, Infinity);
  } finally {
    if (followers.includes(connection)) followers.splice(followers.indexOf(connection), 1);
  }
}
