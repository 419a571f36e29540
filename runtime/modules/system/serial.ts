// What chipscript/channels and the system program say to each other, in the calls "serial.send" and "serial.receive".

export const firstAppChannel = 5;
export const lastAppChannel = 12;
export const maxCommands = 8;
export const maxNameBytes = 16;
export const maxHelpLength = 48;

/** The attachment of "serial.send" is records, each with u8 channel, u8 kind and u16 size before its bytes. */
export const recordHeaderSize = 4;

export interface SerialOutput {
  /** How many messages the app had no room for, since the last call. */
  dropped: number;
  /** All that the app offers, whenever that changes. `help` has a line for each command: its name, a space, its use. */
  declared?: { channels: [id: number, name: string][]; help: string };
  answer?: { number: number; ok: boolean; text: string };
}

export type SerialInput = { channel: number; hex: string } | { command: string; number: number };

/** The longest start of UTF-8 that has at most `limit` bytes and cuts no character. */
export function characterEdge(text: Uint8Array, limit: number): number {
  if (text.length <= limit) return text.length;
  let edge = limit;
  while (edge > limit - 3 && ((text[edge] as number) & 0xc0) === 0x80) edge--;
  return edge;
}
