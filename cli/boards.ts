import lolinS2Mini from "../boards/lolin-s2-mini.json" with { type: "json" };

export interface Board {
  readonly id: string;
  readonly name: string;
  readonly flashMegabytes: number;
  readonly psramMegabytes: number;
  readonly pins: Readonly<Record<string, number>>;
}

export const defaultBoard: Board = lolinS2Mini;

/** The bytes that the firmware gives an app, stack included. */
export function appHeapOf(board: Board): number {
  return board.psramMegabytes > 0 ? 1024 * 1024 : 48 * 1024;
}
