// Types for the functions of a `NAME.native.ts`, which are written in C for the board.

/** Crosses into C as an `int32_t`, wrapped as by `| 0`. */
export type Int = number;
/** Crosses into C as a `uint32_t`, wrapped as by `>>> 0`. */
export type Uint = number;
